import { ApiError } from '@/lib/errors';
import type { BillingRule, PriceBook } from './book';
import { canonicalJson, diffBooks, modelsOf } from './diff';
import { priceCall, type TermsOf } from './price-call';
import type { Receipt } from './receipt';
import { findTerms, type PriceTerms } from './terms';
import type { Usage } from './usage';

/** The calls whose price a draft can move. */
export interface Reach {
  models: string[];
  groups: string[];
  everything: boolean;
  /** When a change that is scheduled for later first tells. Its model is judged at that moment. */
  startByModel: Map<string, Date>;
}

/** A rule's start, or the earlier of its two ends if only the end was moved. */
function firstDifference(before: BillingRule | null, after: BillingRule): Date {
  const onlyEndMoved =
    before &&
    canonicalJson({ ...before, version: after.version, expireTime: after.expireTime }) === canonicalJson(after);
  const ends =
    onlyEndMoved && before.expireTime !== after.expireTime
      ? [before.expireTime, after.expireTime].filter((end) => end !== null)
      : [];
  return new Date(ends.length > 0 ? Math.min(...ends.map(Date.parse)) : after.effectiveTime);
}

export function reachOf(current: PriceBook, draft: PriceBook, now: Date): Reach {
  const differences = diffBooks(current, draft);
  const startByModel = new Map<string, Date>();
  for (const { section, before, after } of differences) {
    if (section !== 'rules' || !after) continue;
    const start = firstDifference(before, after);
    if (start > (startByModel.get(after.model) ?? now)) startByModel.set(after.model, start);
  }
  return {
    models: [...new Set(differences.flatMap(modelsOf))],
    groups: differences.filter(({ section }) => section === 'groupRatios').map(({ name }) => name),
    everything: differences.some(({ section }) => section === 'cnyPerUsd'),
    startByModel,
  };
}

/** The receipt, or undefined if the call would be refused. */
export function tryPriceCall(terms: PriceTerms | undefined, usage: Usage, termsOf?: TermsOf): Receipt | undefined {
  try {
    return terms && priceCall(terms, usage, 'reported', termsOf);
  } catch (error) {
    if (error instanceof ApiError) return undefined;
    throw error;
  }
}

/** A quota is undefined where the call would be refused. */
export interface Comparison {
  currentQuota: number | undefined;
  draftQuota: number | undefined;
}

export function compareBooks(
  current: PriceBook,
  draft: PriceBook,
  { model, group, at, usage }: { model: string; group: string; at: Date; usage: Usage },
): Comparison {
  const quotaIn = (book: PriceBook) => {
    const termsOf = (name: string) => findTerms(book, name, group, at);
    return tryPriceCall(termsOf(model), usage, termsOf)?.quota;
  };
  return { currentQuota: quotaIn(current), draftQuota: quotaIn(draft) };
}
