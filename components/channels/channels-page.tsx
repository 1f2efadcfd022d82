'use client';

import { Cable, Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useApiList } from '@/components/api/hooks';
import { Button } from '@/components/ui/button';
import { DataTable } from '@/components/ui/data-table';
import { useOpenRow } from '@/components/ui/drawer';
import { FilterBar, NoMatches, SearchFilter, useFilters } from '@/components/ui/filter-bar';
import { PageHeader } from '@/components/ui/page-header';
import { SelectFilter } from '@/components/ui/select-filter';
import { EmptyState } from '@/components/ui/states';
import { CHANNEL_TYPES } from '@/lib/channels/types';
import { STATUS } from '@/lib/status';
import { ChannelDialog } from './channel-dialog';
import { ChannelDrawer } from './channel-drawer';
import { useChannelColumns } from './columns';
import { CHANNELS_PATH, type ChannelRow } from './types';

export function ChannelsPage() {
  const t = useTranslations('channels');
  const title = useTranslations('shell.pages')('channels');
  const filters = useFilters(['q', 'type', 'status']);
  const list = useApiList<ChannelRow>(CHANNELS_PATH, filters.values);
  const open = useOpenRow(list.items, (row) => row.id);
  const [isAdding, setAdding] = useState(false);
  const noChannels = <EmptyState icon={Cable} title={t('empty.title')} description={t('empty.description')} />;

  function showAdded(id: number) {
    setAdding(false);
    void open.setId(String(id));
  }

  return (
    <>
      <PageHeader
        title={title}
        description={t('description')}
        actions={
          <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
            {t('add')}
          </Button>
        }
      />
      <FilterBar filters={filters}>
        <SearchFilter filters={filters} name="q" label={t('search')} />
        <SelectFilter
          filters={filters}
          name="type"
          label={t('fields.type')}
          options={CHANNEL_TYPES.map((value) => ({ value, label: t(`types.${value}`) }))}
        />
        <SelectFilter
          filters={filters}
          name="status"
          label={t('fields.status')}
          options={(['enabled', 'disabled'] as const).map((name) => ({
            value: String(STATUS[name]),
            label: t(`status.${name}`),
          }))}
        />
      </FilterBar>
      <DataTable
        label={title}
        columns={useChannelColumns()}
        list={list}
        rowId={(row) => row.id}
        onOpen={open.open}
        openId={open.id}
        empty={filters.isActive ? <NoMatches filters={filters} /> : noChannels}
      />
      <ChannelDrawer {...open.drawer} />
      {isAdding && <ChannelDialog onClose={() => setAdding(false)} onSaved={showAdded} />}
    </>
  );
}
