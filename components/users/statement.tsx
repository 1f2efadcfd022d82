'use client';

import { Wallet } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import type { GET } from '@/app/api/user/ledger/route';
import { useApiList } from '@/components/api/hooks';
import { useLabels } from '@/components/i18n/labels';
import { usePhrase } from '@/components/i18n/phrases';
import { RequestDrawer } from '@/components/request-logs/request-drawer';
import { type Column, DataTable } from '@/components/ui/data-table';
import { useOpenRow } from '@/components/ui/drawer';
import { ExportButton } from '@/components/ui/export-button';
import { Money } from '@/components/ui/money';
import { EmptyState } from '@/components/ui/states';
import { Time } from '@/components/ui/time';
import { Segmented } from '@/components/ui/toggles';
import type { RouteData } from '@/lib/http/route';

type Entry = RouteData<typeof GET>['items'][number];

const VIEWS = ['all', 'funding'] as const;
const PAGE_ROWS = 20;

/** A ledger with its running balance: that of `userId`, or the viewer's own. A call opens its receipt. */
export function Statement({ userId }: { userId?: number }) {
  const t = useTranslations('users.ledger');
  const kindLabel = useLabels((messages) => messages.users.ledger.kinds);
  const phrase = usePhrase();
  const path = userId ? `/api/admin/users/${userId}/ledger` : '/api/user/ledger';
  const [show, setShow] = useQueryState('show', parseAsStringLiteral(VIEWS).withDefault('all'));
  const list = useApiList<Entry>(path, { show, limit: PAGE_ROWS });
  const requestIds = [...new Set(list.items?.flatMap((entry) => entry.requestId ?? []))];
  const request = useOpenRow(requestIds, String, 'request');

  function describe({ kind, requestId, model, note, keyName }: Entry) {
    const text = [keyName, note && phrase(note)].filter(Boolean).join(' · ');
    return (
      <div className="flex flex-wrap items-center gap-x-3 sm:flex-nowrap">
        <span className="w-16 shrink-0 font-medium">{kindLabel(kind)}</span>
        {requestId && (
          <button
            type="button"
            data-opens-row={requestId}
            onClick={() => request.open(requestId)}
            className="link min-h-6 max-w-full shrink-0 truncate"
          >
            {model}
          </button>
        )}
        <span className="wrap-anywhere whitespace-normal text-muted">{text}</span>
      </div>
    );
  }

  const columns: Column<Entry>[] = [
    { id: 'entry', header: t('entry'), cell: describe, className: 'w-full max-w-0' },
    {
      id: 'time',
      header: t('time'),
      cell: (entry) => <Time value={entry.createdAt} />,
      hideBelow: 'md',
      className: 'text-muted',
    },
    {
      id: 'change',
      header: t('change'),
      cell: ({ quotaDelta }) => (
        <Money quota={quotaDelta} signed className={quotaDelta > 0 ? 'text-success' : undefined} />
      ),
      align: 'right',
    },
    { id: 'balance', header: t('balance'), cell: (entry) => <Money quota={entry.balanceAfter} />, align: 'right' },
  ];

  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <Segmented
          label={t('show')}
          value={show}
          onChange={(view) => void setShow(view)}
          options={VIEWS.map((value) => ({ value, label: t(value) }))}
        />
        <ExportButton path={`${path}/export`} query={{ show }} />
      </div>
      <DataTable
        label={t('title')}
        columns={columns}
        list={list}
        rowId={(entry) => entry.id}
        empty={<EmptyState icon={Wallet} title={t('empty')} description={t('emptyDescription')} />}
      />
      <RequestDrawer scope={userId ? 'admin' : 'user'} {...request.drawer} />
    </>
  );
}
