'use client';

import { useTranslations } from 'next-intl';
import type { Page } from '@/components/api/client';
import { useApiQuery } from '@/components/api/hooks';
import { useViewer } from '@/components/shell/viewer';
import type { Filters } from '@/components/ui/filter-bar';
import { SelectFilter } from '@/components/ui/select-filter';

interface NamedChannel {
  id: number;
  name: string;
  models: string[];
}

function useChannels(): NamedChannel[] {
  const path = useViewer().isOperator ? '/api/admin/channels' : null;
  return useApiQuery<Page<NamedChannel>>(path, { limit: 200 }).data?.items ?? [];
}

/** For operators: sets `channelId`. */
export function ChannelFilter({ filters }: { filters: Filters<'channelId'> }) {
  const t = useTranslations('common.filters');
  const options = useChannels().map(({ id, name }) => ({ value: String(id), label: name }));
  return <SelectFilter filters={filters} name="channelId" label={t('channel')} options={options} />;
}

/** Sets `model` to any name. It offers the models in `rows` and, to an operator, those of every channel. */
export function ModelFilter({ filters, rows = [] }: { filters: Filters<'model'>; rows?: { model: string }[] }) {
  const t = useTranslations('common.filters');
  const models = new Set([...useChannels().flatMap((channel) => channel.models), ...rows.map((row) => row.model)]);
  models.delete('');
  const options = [...models].sort().map((model) => ({ value: model, label: model }));
  return <SelectFilter filters={filters} name="model" label={t('model')} options={options} freeText />;
}
