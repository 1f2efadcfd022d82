import { options } from '@/lib/options/options';
import { DEFAULT_CNY_PER_USD, QUOTA_PER_USD } from '@/lib/pricing/money';
import { settings } from '@/lib/settings';

/** What anyone may know about this installation. */
export async function publicStatus() {
  const { displayCurrency, signUpEnabled } = await options();
  return {
    quotaPerUnit: QUOTA_PER_USD,
    displayCurrency,
    cnyPerUsd: DEFAULT_CNY_PER_USD,
    demo: settings().demo,
    signUpEnabled,
  };
}

export type PublicStatus = Awaited<ReturnType<typeof publicStatus>>;
