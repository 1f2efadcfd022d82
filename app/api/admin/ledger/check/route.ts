import { route } from '@/lib/http/route';
import { checkLedger } from '@/lib/ledger/check';

export const GET = route({
  access: 'admin',
  summary: 'Prove that every balance equals its ledger',
  handle: () => checkLedger(),
});
