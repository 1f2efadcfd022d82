import type { BillingRule, PriceBook } from '@/lib/pricing/book';
import { findTerms } from '@/lib/pricing/terms';

export function ruleInForce(book: PriceBook, model: string): BillingRule | undefined {
  const ruleId = findTerms(book, model, '', Date.now())?.ruleId;
  return ruleId === undefined ? undefined : book.rules.find((rule) => rule.id === ruleId);
}
