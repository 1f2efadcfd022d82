'use client';

import { History } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { GET as readVersion } from '@/app/api/admin/prices/versions/[version]/route';
import type { GET as listVersions } from '@/app/api/admin/prices/versions/route';
import { api } from '@/components/api/client';
import { useApiList, useApiMutation, useApiQuery } from '@/components/api/hooks';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { type Column, DataTable } from '@/components/ui/data-table';
import { Description, DescriptionList } from '@/components/ui/description-list';
import { Drawer, type DrawerControls, useOpenRow } from '@/components/ui/drawer';
import { Loaded } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { Time } from '@/components/ui/time';
import type { RouteData } from '@/lib/http/route';
import { diffBooks, restoredBook } from '@/lib/pricing/diff';
import { PRICES_PATH, usePricing } from './pricing-context';
import { DifferenceList } from './review/difference-list';

type Version = RouteData<typeof listVersions>['items'][number];

function useVersionText() {
  const t = useTranslations('pricing.history');
  return {
    how: ({ source, restoredFrom }: Pick<Version, 'source' | 'restoredFrom'>) =>
      t(`sources.${source}`, { version: restoredFrom ?? 0 }),
    who: ({ actorId, actorName }: Pick<Version, 'actorId' | 'actorName'>) =>
      actorId === null ? t('system') : actorName,
  };
}

function VersionDrawer({ version, drawer }: { version: string; drawer: DrawerControls }) {
  const t = useTranslations('pricing');
  const { how, who } = useVersionText();
  const { book } = usePricing();
  const path = `${PRICES_PATH}/versions/${encodeURIComponent(version)}`;
  const query = useApiQuery<RouteData<typeof readVersion>>(path);
  const restored = query.data ? restoredBook(book, query.data.book) : book;
  const undone = diffBooks(book, restored);
  const restore = useApiMutation(() => api.post(`${path}/restore`, { baseVersion: book.version }), {
    success: t('history.restored', { version }),
    onSuccess: drawer.onClose,
  });

  const footer = undone.length > 0 && (
    <>
      <p className="mr-auto self-center text-muted">{t('history.restoreHint', { count: undone.length })}</p>
      <Button variant="primary" icon={History} loading={restore.isPending} onClick={() => restore.mutate()}>
        {t('history.restore')}
      </Button>
    </>
  );

  return (
    <Drawer {...drawer} size="lg" title={t('version', { version })} footer={footer}>
      <Loaded query={query}>
        {(detail) => (
          <>
            <DescriptionList>
              <Description label={t('history.who')}>{who(detail)}</Description>
              <Description label={t('history.when')}>
                <Time value={detail.createdAt} />
              </Description>
              <Description label={t('history.how')}>{how(detail)}</Description>
              <Description label={t('history.note')}>{detail.note}</Description>
            </DescriptionList>
            <Tabs
              label={t('differences.title')}
              tabs={[
                { value: 'own', label: t('history.own'), content: <DifferenceList {...detail} /> },
                {
                  value: 'restore',
                  label: t('history.ifRestored'),
                  content: <DifferenceList differences={undone} book={restored} />,
                },
              ]}
            />
          </>
        )}
      </Loaded>
    </Drawer>
  );
}

export function HistoryPage() {
  const t = useTranslations('pricing');
  const { how, who } = useVersionText();
  const { book } = usePricing();
  const list = useApiList<Version>(`${PRICES_PATH}/versions`);
  const open = useOpenRow(list.items, (row) => row.version);

  const columns: Column<Version>[] = [
    {
      id: 'version',
      header: t('history.version'),
      cell: ({ version }) => (
        <span className="flex items-center gap-2 font-medium">
          {t('version', { version })}
          {version === book.version && <Badge tone="success">{t('history.current')}</Badge>}
        </span>
      ),
    },
    {
      id: 'what',
      header: t('history.what'),
      cell: ({ subjects, subjectCount }) =>
        t('history.subjects', { names: subjects.join(', '), more: subjectCount - subjects.length }),
      hideBelow: 'sm',
      className: 'w-2/5 max-w-0 truncate',
    },
    {
      id: 'note',
      header: t('history.note'),
      cell: (row) => row.note || how(row),
      hideBelow: 'lg',
      className: 'w-1/4 max-w-0 truncate text-muted',
    },
    { id: 'who', header: t('history.who'), cell: who, className: 'max-w-20 truncate sm:max-w-36' },
    {
      id: 'when',
      header: t('history.when'),
      cell: (row) => <Time value={row.createdAt} />,
      align: 'right',
      className: 'text-muted',
    },
  ];

  return (
    <>
      <DataTable
        label={t('tabs.history')}
        columns={columns}
        list={list}
        rowId={(row) => row.version}
        onOpen={open.open}
        openId={open.id}
      />
      {open.id !== null && <VersionDrawer version={open.id} drawer={open.drawer} />}
    </>
  );
}
