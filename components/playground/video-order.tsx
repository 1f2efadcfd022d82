'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, type SubmitEvent, useRef } from 'react';
import { api, type Page, RequestError } from '@/components/api/client';
import { useErrorText } from '@/components/api/error-text';
import { useApiMutation } from '@/components/api/hooks';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Textarea } from '@/components/ui/input';
import { useFormatQuota } from '@/components/ui/money';
import { callOnKey } from './call';
import { PriceSection, useQuote } from './quote';
import type { ClientRequest } from './types';

/** A prompt never changes a video's price, so the price can show before one is written. */
const ANY_PROMPT = '…';

/** Submits a video. The same order sent again with no answer between is the same submission, and is charged once. */
function useSubmission(onStarted: (taskId: string) => void) {
  const unanswered = useRef<{ order: string; idempotencyKey: string }>(undefined);
  async function submit(call: ClientRequest & { keyId: number }) {
    const order = JSON.stringify(call);
    if (unanswered.current?.order !== order) {
      unanswered.current = { order, idempotencyKey: crypto.getRandomValues(new Uint32Array(4)).join('-') };
    }
    try {
      const response = await callOnKey(call, { headers: { 'idempotency-key': unanswered.current.idempotencyKey } });
      const reply: { id?: string; data?: { task_id: string }; output?: { task_id: string } } = await response.json();
      const q = reply.id ?? (reply.data ?? reply.output)?.task_id;
      const { items } = await api.get<Page<{ id: string }>>('/api/user/tasks', { q, limit: 1 });
      unanswered.current = undefined;
      return items[0]?.id;
    } catch (error) {
      if (!(error instanceof RequestError)) unanswered.current = undefined;
      throw error;
    }
  }
  return useApiMutation(submit, { inlineError: true, onSuccess: (taskId) => taskId && onStarted(taskId) });
}

interface VideoOrderProps {
  keyId: number | undefined;
  requestFor: (prompt: string) => ClientRequest;
  prompt: { value: string; onChange: (text: string) => void; label: string; autoFocus?: boolean };
  submitLabel: (price: string) => string;
  onStarted: (taskId: string) => void;
  /** The order's other fields. */
  children: ReactNode;
}

/** A form that orders a video. It cannot be sent until the price of exactly this order is on its button. */
export function VideoOrder({ keyId, requestFor, prompt, submitLabel, onStarted, children }: VideoOrderProps) {
  const t = useTranslations('playground.video');
  const errorText = useErrorText();
  const formatQuota = useFormatQuota();
  const quote = useQuote(keyId, requestFor(ANY_PROMPT));
  const submission = useSubmission(onStarted);
  const price = quote.isCurrent ? quote.receipt : undefined;
  const text = prompt.value.trim();
  const isReady = price !== undefined && text !== '';

  function onSubmit(event: SubmitEvent) {
    event.preventDefault();
    if (isReady && keyId !== undefined && !submission.isPending) submission.mutate({ keyId, ...requestFor(text) });
  }

  return (
    <form onSubmit={onSubmit} className="grid grid-cols-1 content-start gap-4">
      <Field label={prompt.label}>
        {(control) => (
          <Textarea
            {...control}
            autoFocus={prompt.autoFocus}
            value={prompt.value}
            onChange={({ target }) => prompt.onChange(target.value)}
          />
        )}
      </Field>
      {children}
      <PriceSection quote={quote} note={t('priceNote')} />
      {submission.error && <Alert tone="danger">{errorText(submission.error)}</Alert>}
      <Button type="submit" variant="primary" disabled={!isReady} loading={submission.isPending}>
        {submitLabel(price ? formatQuota(price.quota) : '…')}
      </Button>
    </form>
  );
}
