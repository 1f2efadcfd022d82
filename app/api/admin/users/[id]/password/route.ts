import { resetPassword } from '@/lib/accounts/passwords';
import { passwordResetSchema } from '@/lib/accounts/schemas';
import { route } from '@/lib/http/route';
import { idParams } from '@/lib/http/schemas';

export const PUT = route({
  access: 'admin',
  summary: 'Reset a user’s password, which ends their sessions and revokes their access token',
  params: idParams,
  body: passwordResetSchema,
  handle: ({ actor, params, body }) => resetPassword(actor, params.id, body.password),
});
