import { signUp } from '@/lib/accounts/create-user';
import { signUpSchema } from '@/lib/accounts/schemas';
import { clientAddressOf } from '@/lib/http/client-address';
import { route } from '@/lib/http/route';

export const POST = route({
  access: 'public',
  summary: 'Create your own account, if sign-up is turned on',
  body: signUpSchema,
  handle: ({ body, request }) => signUp(body, clientAddressOf(request.headers)),
});
