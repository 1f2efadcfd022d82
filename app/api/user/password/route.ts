import { changePassword } from '@/lib/accounts/passwords';
import { passwordChangeSchema } from '@/lib/accounts/schemas';
import { route } from '@/lib/http/route';

export const PUT = route({
  access: 'user',
  summary: 'Change your password, which ends all your sessions',
  body: passwordChangeSchema,
  handle: ({ actor, body }) => changePassword(actor, body),
});
