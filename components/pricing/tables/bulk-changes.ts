import Decimal from 'decimal.js';
import type { PriceBook } from '@/lib/pricing/book';
import type { PriceChanges } from '@/lib/pricing/changes';
import { own } from '@/lib/pricing/fields';
import { findTerms } from '@/lib/pricing/terms';

export type MapSection = 'modelPrices' | 'groupRatios';

export const OPERATIONS = ['raise', 'lower', 'set', 'remove'] as const;

export interface BulkEdit {
  operation: (typeof OPERATIONS)[number];
  /** A percentage to raise or lower by, or the value to set. */
  value: number;
}

/** A JSON number keeps this many digits exactly. */
const DIGITS = 15;

function moved(price: number, { operation, value }: BulkEdit): number {
  const percent = new Decimal(100).plus(operation === 'lower' ? -value : value);
  return percent.times(price).div(100).toSignificantDigits(DIGITS).toNumber();
}

const NOT_PRICES = ['min_tokens', 'max_tokens', 'resolution', 'has_audio'];

function movedConfig(config: object, edit: BulkEdit): string {
  return JSON.stringify(config, (key, value: unknown) =>
    typeof value === 'number' && !NOT_PRICES.includes(key) ? moved(value, edit) : value,
  );
}

/** A percentage also moves every price of a model's rule in force. Setting and removing leave such a model alone. */
export function bulkChanges(book: PriceBook, section: MapSection, names: string[], edit: BulkEdit, now: Date) {
  const isPercentage = edit.operation === 'raise' || edit.operation === 'lower';
  const values: Record<string, number | null> = {};
  const rules: NonNullable<PriceChanges['rules']> = [];
  for (const name of names) {
    const terms = section === 'modelPrices' ? findTerms(book, name, '', now) : undefined;
    const current = own(book[section], name) ?? (section === 'groupRatios' ? 1 : undefined);
    if (terms && terms.price.kind !== 'model_price') {
      if (isPercentage) rules.push({ id: terms.ruleId, pricingConfig: movedConfig(terms.price.pricingConfig, edit) });
    } else if (!isPercentage) values[name] = edit.operation === 'set' ? edit.value : null;
    else if (current !== undefined) values[name] = moved(current, edit);
  }
  const changes: PriceChanges = { [section]: values, rules };
  return { changes, skipped: names.length - Object.keys(values).length - rules.length };
}
