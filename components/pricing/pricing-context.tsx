'use client';

import { createContext, type ReactNode, use, useEffect, useMemo, useState } from 'react';
import type { GET } from '@/app/api/admin/prices/route';
import { useApiQuery } from '@/components/api/hooks';
import { useViewer } from '@/components/shell/viewer';
import { Loaded } from '@/components/ui/states';
import type { RouteData } from '@/lib/http/route';
import type { PriceBook } from '@/lib/pricing/book';
import { applyChanges, type PriceChanges } from '@/lib/pricing/changes';
import { own } from '@/lib/pricing/fields';
import { withScalesShown } from '@/lib/pricing/rates';
import { findTerms, type PriceTerms } from '@/lib/pricing/terms';
import { storeDraft, storedDraft, withEdits } from './draft';

export const PRICES_PATH = '/api/admin/prices';

type Saved = Omit<RouteData<typeof GET>, 'book'> & { book: PriceBook };

function usePricingState(saved: Saved) {
  const { book, videoModels } = saved;
  const { id: userId } = useViewer();
  const [draft, setDraft] = useState(() => storedDraft(userId));
  const [unreadable, setUnreadable] = useState(0);
  const [discards, setDiscards] = useState(0);
  useEffect(() => storeDraft(userId, draft), [userId, draft]);
  // The server's clock, since a browser that runs behind would show a rule just saved as still to come.
  const now = useMemo(() => new Date(saved.readAt), [saved.readAt]);

  const { changes, draftBook } = useMemo(() => {
    const rules = draft?.changes.rules?.filter(({ id }) => book.rules.some((rule) => rule.id === id));
    const changes: PriceChanges = { ...draft?.changes, rules };
    return { changes, draftBook: draft ? applyChanges(book, changes, now) : book };
  }, [book, draft, now]);

  return {
    ...saved,
    now,
    changes,
    baseVersion: draft?.baseVersion ?? book.version,
    /** The book with the unsaved edits of the tables. */
    draftBook,
    /** How many boxes on screen hold text that is not in the draft. */
    unreadable,
    setUnreadable,
    discards,
    /** Also while the model has no price, which is when the book forgets its currency. */
    currencyFor: (model: string) => own({ ...book.modelCurrencies, ...changes.modelCurrencies }, model) ?? 'USD',
    edit: (edits: PriceChanges) => setDraft((current) => withEdits(book, current, edits)),
    discard() {
      setDraft(undefined);
      setDiscards(discards + 1);
    },
    /** With no group, the price before any ratio. */
    termsIn(anyBook: PriceBook, model: string, group = ''): PriceTerms | undefined {
      const terms = findTerms(anyBook, model, group, now);
      return terms && videoModels.includes(model) ? withScalesShown(terms) : terms;
    },
  };
}

const PricingContext = createContext<ReturnType<typeof usePricingState> | null>(null);

function Provider({ saved, children }: { saved: Saved; children: ReactNode }) {
  return <PricingContext value={usePricingState(saved)}>{children}</PricingContext>;
}

/** The price book and one draft of it, shared by all the pricing pages. */
export function PricingProvider({ children }: { children: ReactNode }) {
  const query = useApiQuery<Saved>(PRICES_PATH);
  return <Loaded query={query}>{(saved) => <Provider saved={saved}>{children}</Provider>}</Loaded>;
}

export function usePricing() {
  const pricing = use(PricingContext);
  if (!pricing) throw new Error('Prices can only be edited inside PricingProvider');
  return pricing;
}

/** Holds the draft back from review, so that text that cannot be read is never left out unseen. */
export function useBlocksReview(isUnreadable: boolean): void {
  const { setUnreadable } = usePricing();
  useEffect(() => {
    if (!isUnreadable) return;
    setUnreadable((count) => count + 1);
    return () => setUnreadable((count) => count - 1);
  }, [isUnreadable, setUnreadable]);
}
