'use client';

import { ReceiptText } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useErrorText } from '@/components/api/error-text';
import { useApiQuery } from '@/components/api/hooks';
import { ReceiptView } from '@/components/receipts/receipt-view';
import type { RequestDetail } from '@/components/request-logs/types';
import { UsageText } from '@/components/request-logs/usage-text';
import { Alert } from '@/components/ui/alert';
import { Copyable } from '@/components/ui/copy-button';
import { Money } from '@/components/ui/money';
import { Skeleton } from '@/components/ui/states';
import { formatDuration } from '@/components/ui/time';
import type { Turn } from './conversation';

/** A call that was stopped is settled a moment after the browser lets go of it. */
const UNTIL_SETTLED = { retry: 20, retryDelay: 300 };
const TEXT = 'wrap-anywhere whitespace-pre-wrap';

function Charge({ requestId, isLatest }: { requestId: string; isLatest: boolean }) {
  const t = useTranslations('playground.chat');
  const errorText = useErrorText();
  const { data, error } = useApiQuery<RequestDetail>(`/api/user/request-logs/${requestId}`, undefined, UNTIL_SETTLED);
  if (!data) return error ? <Alert tone="warning">{errorText(error)}</Alert> : <Skeleton className="w-48" />;
  return (
    <details open={isLatest} className="max-w-md">
      <summary className="flex w-fit flex-wrap items-center gap-x-1.5 rounded-sm text-muted text-xs hover:text-ink">
        <ReceiptText aria-hidden className="size-3.5" />
        {t('charged')} <Money quota={data.quota} className="font-medium text-ink" /> ·
        <span>
          <UsageText usage={data.usage} />
        </span>
        · {formatDuration(data.durationMs)}
      </summary>
      <div className="mt-2 grid grid-cols-1 gap-1">
        {data.receipt && <ReceiptView receipt={data.receipt} />}
        <Copyable text={requestId} />
      </div>
    </details>
  );
}

export function ChatTurn({ turn, isLatest }: { turn: Turn; isLatest: boolean }) {
  const t = useTranslations('playground.chat');
  const errorText = useErrorText();
  const { question, answer, reasoning, requestId, isStreaming, error } = turn;
  return (
    <div aria-busy={isStreaming} className="grid grid-cols-1 gap-3">
      <p className={`${TEXT} ml-auto max-w-[85%] rounded-lg bg-accent-soft px-3 py-2 text-base`}>{question}</p>
      {reasoning && (
        <details className="text-muted">
          <summary className="w-fit text-xs">{t('reasoning')}</summary>
          <p className={`${TEXT} mt-1 border-l-2 pl-3`}>{reasoning}</p>
        </details>
      )}
      <p data-testid="answer" className={`${TEXT} text-base`}>
        {answer}
        {isStreaming && <span className="ml-0.5 inline-block h-3.5 w-1.5 bg-muted motion-safe:animate-pulse" />}
      </p>
      {error !== undefined && <Alert tone="danger">{errorText(error)}</Alert>}
      {!isStreaming && <Charge requestId={requestId} isLatest={isLatest} />}
    </div>
  );
}
