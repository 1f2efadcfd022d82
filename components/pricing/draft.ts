import { z } from 'zod';
import type { PriceBook } from '@/lib/pricing/book';
import { type PriceChanges, priceChangesSchema } from '@/lib/pricing/changes';
import { canonicalJson } from '@/lib/pricing/diff';
import { own } from '@/lib/pricing/fields';

const draftSchema = z.object({ baseVersion: z.int(), changes: priceChangesSchema });

/** Unsaved edits, and the version that was on screen when the first was made. */
export type Draft = z.infer<typeof draftSchema>;

function merged<Value>(
  saved: Record<string, Value>,
  earlier: Record<string, Value | null> | undefined,
  later: Record<string, Value | null> | undefined,
) {
  const entries = Object.entries({ ...earlier, ...later }).filter(
    ([name, value]) => canonicalJson(value) !== canonicalJson(own(saved, name) ?? null),
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Adds edits to a draft. A value that is back to the saved one drops out, so it cannot undo someone else's save. */
export function withEdits(book: PriceBook, draft: Draft | undefined, edits: PriceChanges): Draft | undefined {
  const earlier = draft?.changes ?? {};
  const cnyPerUsd = edits.cnyPerUsd ?? earlier.cnyPerUsd;
  const rules = new Map([...(earlier.rules ?? []), ...(edits.rules ?? [])].map((patch) => [patch.id, patch]));
  const changes: PriceChanges = {
    cnyPerUsd: cnyPerUsd === book.cnyPerUsd ? undefined : cnyPerUsd,
    modelPrices: merged(book.modelPrices, earlier.modelPrices, edits.modelPrices),
    modelCurrencies: merged(book.modelCurrencies, earlier.modelCurrencies, edits.modelCurrencies),
    videoScales: merged(book.videoScales, earlier.videoScales, edits.videoScales),
    groupRatios: merged(book.groupRatios, earlier.groupRatios, edits.groupRatios),
    rules: rules.size > 0 ? [...rules.values()] : undefined,
  };
  if (Object.values(changes).every((section) => section === undefined)) return undefined;
  return { baseVersion: draft?.baseVersion ?? book.version, changes };
}

const storageKey = (userId: number) => `tollgate.priceDraft.${userId}`;

/** A draft outlives a reload or a visit to another page, but not its browser tab. */
export function storedDraft(userId: number): Draft | undefined {
  try {
    return draftSchema.parse(JSON.parse(sessionStorage.getItem(storageKey(userId)) ?? ''));
  } catch {
    return undefined;
  }
}

export function storeDraft(userId: number, draft: Draft | undefined): void {
  if (draft) sessionStorage.setItem(storageKey(userId), JSON.stringify(draft));
  else sessionStorage.removeItem(storageKey(userId));
}
