'use client';

import { Eraser, SendHorizontal, Square } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useQueryState } from 'nuqs';
import { type KeyboardEvent, useState } from 'react';
import { useErrorText } from '@/components/api/error-text';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Textarea } from '@/components/ui/input';
import { useFormatQuota } from '@/components/ui/money';
import { NumberInput } from '@/components/ui/number-input';
import { ChatLog } from './chat-log';
import { asOptions, Choice, KeySelect, NoModels, useKeyChoice } from './choices';
import { type Turn, useConversation } from './conversation';
import { CurlSection, PriceSection, useQuote } from './quote';
import { chatRequest } from './requests';
import type { ChatMessage, Choices } from './types';

const FIRST_OUTPUT_LIMIT = 1024;

function messagesOf(system: string, turns: Turn[], question: string): ChatMessage[] {
  // Some vendors refuse an empty message, so a question that got no answer is left out.
  const history = turns
    .filter(({ answer, isStreaming }) => answer !== '' && !isStreaming)
    .flatMap((turn): ChatMessage[] => [
      { role: 'user', content: turn.question },
      { role: 'assistant', content: turn.answer },
    ]);
  const opening: ChatMessage[] = system.trim() ? [{ role: 'system', content: system }] : [];
  return [...opening, ...history, { role: 'user', content: question }];
}

function Chat({ keys, models, model }: { keys: Choices['keys']; models: string[]; model: string }) {
  const t = useTranslations('playground');
  const errorText = useErrorText();
  const formatQuota = useFormatQuota();
  const [, setModel] = useQueryState('model');
  const key = useKeyChoice(keys, model);
  const [system, setSystem] = useState('');
  const [outputLimit, setOutputLimit] = useState<number | null>(FIRST_OUTPUT_LIMIT);
  const [draft, setDraft] = useState('');
  const { turns, refusal, isBusy, ask, stop, clear } = useConversation();
  const requestAfter = (earlier: Turn[], text: string) =>
    chatRequest(model, messagesOf(system, earlier, text), outputLimit);
  const request = requestAfter(turns, draft);
  const quote = useQuote(key.chosen?.id, request);
  const isLimitValid = outputLimit === null || (Number.isInteger(outputLimit) && outputLimit > 0);
  const isReady = draft.trim() !== '' && isLimitValid && quote.receipt !== undefined && !isBusy;
  const latest = turns.at(-1);

  async function send() {
    if (!isReady || !key.chosen) return;
    setDraft('');
    if (!(await ask(draft, { keyId: key.chosen.id, ...request }))) setDraft((typed) => typed || draft);
  }

  function onKeyDown(event: KeyboardEvent) {
    // With an input method, Enter only confirms the characters.
    if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
    event.preventDefault();
    void send();
  }

  return (
    <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,1fr)_24rem]">
      <div className="flex h-[calc(100dvh-15.5rem)] min-h-96 flex-col rounded-lg border bg-surface">
        <ChatLog turns={turns} />
        <div className="grid grid-cols-1 gap-2 border-t p-3">
          {refusal !== undefined && <Alert tone="danger">{errorText(refusal)}</Alert>}
          <Textarea
            rows={2}
            aria-label={t('chat.message')}
            placeholder={t('chat.placeholder')}
            value={draft}
            onChange={({ target }) => setDraft(target.value)}
            onKeyDown={onKeyDown}
          />
          <div className="flex items-center gap-2">
            <Button variant="ghost" size="sm" icon={Eraser} disabled={isBusy || !latest} onClick={clear}>
              {t('chat.clear')}
            </Button>
            <span className="ml-auto text-right text-muted text-xs tabular-nums">
              {quote.receipt && t('chat.upTo', { price: formatQuota(quote.receipt.quota) })}
            </span>
            {isBusy ? (
              <Button icon={Square} onClick={stop}>
                {t('chat.stop')}
              </Button>
            ) : (
              <Button variant="primary" icon={SendHorizontal} disabled={!isReady} onClick={send}>
                {t('chat.send')}
              </Button>
            )}
          </div>
        </div>
      </div>
      <div className="grid grid-cols-1 gap-4">
        <div className="grid grid-cols-2 gap-3">
          <Choice label={t('model')} value={model} onChange={setModel} options={asOptions(models)} />
          <KeySelect {...key} />
        </div>
        <Field label={t('chat.system')}>
          {(control) => (
            <Textarea {...control} rows={2} value={system} onChange={({ target }) => setSystem(target.value)} />
          )}
        </Field>
        <Field label={t('chat.limit')} error={isLimitValid ? undefined : t('chat.badLimit')}>
          {(control) => <NumberInput {...control} value={outputLimit} onChange={setOutputLimit} />}
        </Field>
        <PriceSection quote={quote} note={t('chat.priceNote')} />
        <CurlSection request={draft === '' && latest ? requestAfter(turns.slice(0, -1), latest.question) : request} />
      </div>
    </div>
  );
}

export function ChatPanel({ keys, chatModels }: Choices) {
  const [chosen] = useQueryState('model');
  const model = chatModels.find((name) => name === chosen) ?? chatModels[0];
  return model ? <Chat keys={keys} models={chatModels} model={model} /> : <NoModels kind="chat" />;
}
