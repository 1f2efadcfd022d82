import type { GET as readTask } from '@/app/api/admin/tasks/[id]/route';
import type { GET as listTasks } from '@/app/api/admin/tasks/route';
import type { GET as readOwnTask } from '@/app/api/user/tasks/[id]/route';
import type { GET as listOwnTasks } from '@/app/api/user/tasks/route';
import type { Jsonified, RouteData } from '@/lib/http/route';
import type { summaryOf } from '@/lib/task-log/summary';

export type { Scope } from '@/components/request-logs/types';

export type TaskSummary = Jsonified<ReturnType<typeof summaryOf>>;

/** A customer's row lacks the fields that only operators see. */
export type TaskRow = RouteData<typeof listOwnTasks>['items'][number] &
  Partial<RouteData<typeof listTasks>['items'][number]>;

export type OperatorTask = RouteData<typeof readTask>;
export type TaskDetail = RouteData<typeof readOwnTask> | OperatorTask;
