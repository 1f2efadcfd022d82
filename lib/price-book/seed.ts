import { SYSTEM } from '@/lib/audit/audit';
import { DEFAULT_BOOK } from '@/lib/pricing/book';
import { reviseBook } from './revise';

/** Makes version 1 on the first start. Later starts change nothing, so a default that was removed stays removed. */
export async function seedDefaultPrices(): Promise<void> {
  await reviseBook(SYSTEM, { source: 'defaults' }, (current) => (current.version === 0 ? DEFAULT_BOOK : current));
}
