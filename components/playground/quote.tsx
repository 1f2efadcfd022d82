'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useEffect, useState } from 'react';
import { api } from '@/components/api/client';
import { useErrorText } from '@/components/api/error-text';
import { ReceiptView } from '@/components/receipts/receipt-view';
import { Alert } from '@/components/ui/alert';
import { Section } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { Skeleton } from '@/components/ui/states';
import type { Receipt } from '@/lib/pricing/receipt';
import { curlLine } from './requests';
import type { ClientRequest } from './types';

const TYPING_PAUSE_MS = 250;
const FRESH_MS = 30_000;

/** What the gateway would charge for a request up front. `isCurrent` is false while an earlier price is shown. */
export function useQuote(keyId: number | undefined, request: ClientRequest) {
  const wanted = JSON.stringify({ keyId, ...request });
  const [asked, setAsked] = useState(wanted);
  useEffect(() => {
    const timer = setTimeout(() => setAsked(wanted), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [wanted]);
  const { data, error, isPlaceholderData } = useQuery({
    queryKey: ['quote', asked],
    queryFn: () => api.post<Receipt>('/api/user/playground/quote', JSON.parse(asked)),
    placeholderData: keepPreviousData,
    refetchInterval: FRESH_MS,
  });
  return { receipt: error ? undefined : data, error, isCurrent: asked === wanted && !isPlaceholderData };
}

export function PriceSection({ quote, note }: { quote: ReturnType<typeof useQuote>; note: string }) {
  const t = useTranslations('playground');
  const errorText = useErrorText();
  const isLoading = !quote.receipt && !quote.error;
  return (
    <Section title={t('price')} description={note} className="gap-2">
      <div data-testid="price" aria-busy={isLoading || !quote.isCurrent}>
        {quote.receipt && <ReceiptView receipt={quote.receipt} />}
        {quote.error && <Alert tone="warning">{errorText(quote.error)}</Alert>}
        {isLoading && <Skeleton className="h-40" />}
      </div>
    </Section>
  );
}

export function CurlSection({ request }: { request: ClientRequest }) {
  const t = useTranslations('playground.curl');
  return (
    <Section title={t('title')} description={t('description')} className="gap-2">
      <CodeBlock code={curlLine(location.origin, request)} />
    </Section>
  );
}
