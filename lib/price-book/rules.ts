import type { Author } from '@/lib/audit/audit';
import { invalidField } from '@/lib/errors';
import type { BillingRule, PriceBook } from '@/lib/pricing/book';
import { patchRule, type RulePatch, ruleNotFound } from '@/lib/pricing/changes';
import { reviseBook } from './revise';
import { firstFreeRuleId } from './save-changes';

export function ruleOf(book: PriceBook, id: number): BillingRule {
  const rule = book.rules.find((candidate) => candidate.id === id);
  if (!rule) throw ruleNotFound(id);
  return rule;
}

export async function createRule(author: Author, input: RulePatch): Promise<BillingRule> {
  let id = 0;
  const { book } = await reviseBook(author, { source: 'edit' }, async (current, tx) => {
    id = await firstFreeRuleId(tx);
    return { ...current, rules: [...current.rules, patchRule(undefined, input, id, new Date())] };
  });
  return ruleOf(book, id);
}

export async function updateRule(author: Author, id: number, patch: RulePatch): Promise<BillingRule> {
  if (patch.id !== undefined && patch.id !== id) throw invalidField('id', `Must be ${id}, as in the path`);
  const { book } = await reviseBook(author, { source: 'edit' }, (current) => {
    const updated = patchRule(ruleOf(current, id), patch, id, new Date());
    return { ...current, rules: current.rules.map((rule) => (rule.id === id ? updated : rule)) };
  });
  return ruleOf(book, id);
}
