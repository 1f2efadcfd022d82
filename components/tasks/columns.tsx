import { GitFork, TrendingDown, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { Badge } from '@/components/ui/badge';
import { IconButton } from '@/components/ui/button';
import type { Column } from '@/components/ui/data-table';
import { Time } from '@/components/ui/time';
import { lineagePage } from './paths';
import { TaskPreview } from './task-preview';
import { TaskCharge, TaskStatus, useFormatText, useTypeLabel } from './task-status';
import type { Scope, TaskRow, TaskSummary } from './types';

/** A task's still, prompt and kind: the first cell of its row. */
export function TaskTitle({ scope, task }: { scope: Scope; task: TaskSummary }) {
  const typeLabel = useTypeLabel();
  const formatText = useFormatText();
  return (
    <span className="flex items-center gap-2.5">
      <TaskPreview scope={scope} task={task} className="h-9 w-10 sm:w-16" />
      <span className="min-w-0">
        <span className="block truncate font-medium">{task.prompt || typeLabel(task.type)}</span>
        <span className="block truncate text-muted text-xs">
          {[task.model, typeLabel(task.type), formatText(task)].filter(Boolean).join(' · ')}
        </span>
      </span>
    </span>
  );
}

/** The column that takes the room which the others leave. */
export const TITLE_COLUMN = 'w-full min-w-32 max-w-0';

function Flags({ task }: { task: TaskRow }) {
  const t = useTranslations('tasks.flags');
  const flags = [
    { isRaised: task.attention, label: t('attention'), Icon: TriangleAlert },
    { isRaised: task.soldBelowCost, label: t('belowCost'), Icon: TrendingDown },
  ];
  return flags
    .filter(({ isRaised }) => isRaised)
    .map(({ label, Icon }) => (
      <Badge key={label} tone="warning" title={label}>
        <Icon aria-hidden />
        <span className="max-2xl:sr-only">{label}</span>
      </Badge>
    ));
}

export function useTaskColumns(scope: Scope): Column<TaskRow>[] {
  const t = useTranslations('tasks');
  const name = (id: 'user' | 'channel' | 'key', cell: Column<TaskRow>['cell']): Column<TaskRow> => ({
    id,
    header: t(`fields.${id}`),
    cell,
    hideBelow: id === 'channel' ? 'xl' : 'md',
    className: 'max-w-36 truncate',
  });
  return [
    { id: 'task', header: t('task'), cell: (task) => <TaskTitle scope={scope} task={task} />, className: TITLE_COLUMN },
    {
      id: 'status',
      header: t('fields.status'),
      cell: (task) => (
        <span className="flex gap-1">
          <TaskStatus task={task} />
          <Flags task={task} />
        </span>
      ),
    },
    ...(scope === 'admin'
      ? [name('user', (task) => task.username), name('channel', (task) => task.channelName)]
      : [name('key', (task) => task.keyName)]),
    { id: 'charge', header: t('fields.charge'), cell: (task) => <TaskCharge task={task} />, align: 'right' },
    {
      id: 'time',
      header: t('fields.time'),
      cell: (task) => <Time value={task.createdAt} />,
      align: 'right',
      hideBelow: 'sm',
      className: 'text-muted',
    },
    {
      id: 'lineage',
      header: t('showLineage'),
      hideHeader: true,
      hideBelow: 'sm',
      className: 'sm:pl-0',
      cell: (task) =>
        task.hasFamily && (
          <IconButton asChild label={t('showLineage')} icon={GitFork}>
            <Link href={`${lineagePage(scope)}/${task.id}`} prefetch={false} />
          </IconButton>
        ),
    },
  ];
}
