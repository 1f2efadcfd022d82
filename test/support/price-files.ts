import { planImport } from '@/lib/price-import/plan';
import { readPriceFile } from '@/lib/price-import/read-file';
import { EMPTY_BOOK } from '@/lib/pricing/book';
import { applyChanges } from '@/lib/pricing/changes';
import { priceCall } from '@/lib/pricing/price-call';
import { termsFor } from '@/lib/pricing/terms';

/** Imports a reading into a price book in memory. */
export function imported(reading, book = EMPTY_BOOK, keepExisting = false) {
  const { rows, changes } = planImport(reading.entries, book, keepExisting);
  const next = applyChanges(book, changes, new Date());
  return {
    rows,
    notes: reading.notes,
    book: next,
    prices: Object.fromEntries(rows.map(({ name, after, problem }) => [name, after ?? problem])),
    quota: (model, usage, group = 'default') => priceCall(termsFor(next, model, group, Date.now()), usage).quota,
  };
}

export function importFile(content, { book = EMPTY_BOOK, keepExisting, ...options } = {}) {
  return imported(readPriceFile(Buffer.from(content), options, book), book, keepExisting);
}

export function chatRule(currency, input_price, output_price, more = {}) {
  const tiers = [{ min_tokens: 0, max_tokens: 0, input_price, output_price, ...more }];
  return { modelType: 'Chat', currency, pricingConfig: { tiers } };
}
