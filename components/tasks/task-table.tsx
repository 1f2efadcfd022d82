'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Query } from '@/components/api/client';
import { type ListState, useApiList } from '@/components/api/hooks';
import { DataTable } from '@/components/ui/data-table';
import { useOpenRow } from '@/components/ui/drawer';
import { useTaskColumns } from './columns';
import { refreshMs } from './live';
import { TaskDrawer } from './task-drawer';
import type { Scope, TaskRow } from './types';

export function useTaskList(scope: Scope, query: Query): ListState<TaskRow> {
  return useApiList<TaskRow>(`/api/${scope}/tasks`, query, {
    refetchInterval: ({ state }) => refreshMs(state.data?.items),
  });
}

interface TaskTableProps {
  scope: Scope;
  list: ListState<TaskRow>;
  empty: ReactNode;
  /** The name in the address of the open task. */
  openParameter?: string;
  hiddenColumn?: string;
}

/** Tasks, and the drawer that a row opens. */
export function TaskTable({ scope, list, empty, openParameter, hiddenColumn }: TaskTableProps) {
  const t = useTranslations('shell.pages');
  const open = useOpenRow(list.items, (task) => task.id, openParameter);
  return (
    <>
      <DataTable
        label={t('tasks')}
        columns={useTaskColumns(scope).filter(({ id }) => id !== hiddenColumn)}
        list={list}
        rowId={(task) => task.id}
        onOpen={open.open}
        openId={open.id}
        empty={empty}
      />
      <TaskDrawer scope={scope} {...open.drawer} />
    </>
  );
}
