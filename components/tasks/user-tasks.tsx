'use client';

import { Clapperboard } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { EmptyState } from '@/components/ui/states';
import { TaskTable, useTaskList } from './task-table';

const ROWS = 20;

/** For operators: one user's tasks, on that user's page. */
export function UserTasks({ userId }: { userId: number }) {
  const t = useTranslations('tasks.empty');
  return (
    <TaskTable
      scope="admin"
      list={useTaskList('admin', { userId, limit: ROWS })}
      openParameter="task"
      hiddenColumn="user"
      empty={<EmptyState icon={Clapperboard} title={t('title')} />}
    />
  );
}
