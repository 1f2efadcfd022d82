import { useApiQuery } from '@/components/api/hooks';
import { isOpen } from '@/lib/tasks/model';
import { taskPath } from './paths';
import type { Scope, TaskDetail } from './types';

const OPEN_REFRESH_MS = 1500;
const IDLE_REFRESH_MS = 15_000;

/** How soon to read tasks again: quickly while one is open, and slowly otherwise, to notice new ones. */
export function refreshMs(tasks: { status: string }[] | undefined): number | false {
  if (!tasks) return false;
  return tasks.some(({ status }) => isOpen(status)) ? OPEN_REFRESH_MS : IDLE_REFRESH_MS;
}

export function useTask(scope: Scope, id: string | null | undefined) {
  return useApiQuery<TaskDetail>(id ? taskPath(scope, id) : null, undefined, {
    refetchInterval: ({ state }) => refreshMs(state.data && [state.data]),
  });
}
