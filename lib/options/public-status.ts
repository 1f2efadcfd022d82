import { options } from '@/lib/options/options';
import { priceBook } from '@/lib/price-book/price-book';
import { QUOTA_PER_USD } from '@/lib/pricing/money';
import { settings } from '@/lib/settings';

/** What anyone may know about this installation. */
export async function publicStatus() {
  const { displayCurrency, signUpEnabled } = await options();
  return {
    quotaPerUnit: QUOTA_PER_USD,
    displayCurrency,
    cnyPerUsd: (await priceBook()).cnyPerUsd,
    demo: settings().demo,
    signUpEnabled,
  };
}

export type PublicStatus = Awaited<ReturnType<typeof publicStatus>>;
