import { route } from '@/lib/http/route';
import { redeem } from '@/lib/redemptions/redeem';
import { redeemSchema } from '@/lib/redemptions/schemas';

export const POST = route({
  access: 'user',
  summary: 'Redeem a code, and get the quota that it credited',
  body: redeemSchema,
  handle: ({ actor, body }) => redeem(actor, body.key),
});
