'use client';

import { ChevronRight } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Badge, type Tone } from '@/components/ui/badge';
import { CodeBlock } from '@/components/ui/code-block';
import { FieldList } from './field-list';
import { type Operation, parametersIn } from './operations';
import { curlFor } from './schema-text';

const METHOD_TONES: Record<string, Tone> = { GET: 'info', POST: 'success', DELETE: 'danger' };

function Part({ title, note, children }: { title: string; note?: string; children: ReactNode }) {
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <h4 className="font-semibold">
        {title} <span className="ml-1 font-normal text-muted text-xs">{note}</span>
      </h4>
      {children}
    </div>
  );
}

function OperationDetail({ operation }: { operation: Operation }) {
  const t = useTranslations('reference');
  const bodies = operation.requestBody?.content ?? {};
  const [body] = Object.values(bodies);
  return (
    <div className="grid grid-cols-1 items-start gap-5 border-t p-4 xl:grid-cols-[3fr_2fr]">
      <div className="grid grid-cols-1 gap-4">
        {(['path', 'query'] as const).map((place) => {
          const schema = parametersIn(operation, place);
          return (
            schema && (
              <Part key={place} title={t(place)}>
                <FieldList schema={schema} />
              </Part>
            )
          );
        })}
        {body && (
          <Part title={t('body')} note={Object.keys(bodies).join(', ')}>
            <FieldList schema={body.schema} />
          </Part>
        )}
        <Part title={t('replies')}>
          <dl className="grid grid-cols-[auto_1fr] gap-x-3 gap-y-1">
            {Object.entries(operation.responses).map(([status, { description }]) => (
              <div key={status} className="contents">
                <dt className="text-muted">{status === 'default' ? '4xx, 5xx' : status}</dt>
                <dd className="wrap-anywhere">{description.replaceAll('`', '')}</dd>
              </div>
            ))}
          </dl>
        </Part>
      </div>
      <Part title={t('outline')}>
        <CodeBlock code={curlFor(operation, location.origin)} />
      </Part>
    </div>
  );
}

/** One route. Opening it puts its id in the address, and that address opens it again. */
export function OperationRow({ operation }: { operation: Operation }) {
  const t = useTranslations('reference');
  const { operationId, method, path, summary, 'x-role': role, 'x-billed': isBilled } = operation;
  const [isOpen, setOpen] = useState(location.hash === `#${operationId}`);
  const row = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (location.hash === `#${operationId}`) row.current?.scrollIntoView();
  }, [operationId]);

  return (
    <details
      ref={row}
      id={operationId}
      open={isOpen}
      onToggle={({ currentTarget: { open } }) => {
        setOpen(open);
        if (open) history.replaceState(null, '', `#${operationId}`);
      }}
      className="group/row scroll-mt-16"
    >
      <summary className="flex cursor-pointer list-none items-start gap-2.5 px-3 py-2 -outline-offset-2 hover:bg-subtle">
        <Badge tone={METHOD_TONES[method] ?? 'warning'} className="w-14 justify-center font-mono">
          {method}
        </Badge>
        <span className="wrap-anywhere flex min-w-0 flex-1 flex-wrap items-baseline gap-x-3">
          <code className="font-medium text-xs/5">{path}</code>
          <span className="text-muted">{summary}</span>
        </span>
        {isBilled && <Badge tone="accent">{t('billed')}</Badge>}
        {role && <Badge className="max-sm:hidden">{t(`roles.${role}`)}</Badge>}
        <ChevronRight aria-hidden className="mt-0.75 size-3.5 shrink-0 text-muted group-open/row:rotate-90" />
      </summary>
      {isOpen && <OperationDetail operation={operation} />}
    </details>
  );
}
