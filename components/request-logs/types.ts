import type { GET as readRequest } from '@/app/api/admin/request-logs/[id]/route';
import type { GET as listRequests } from '@/app/api/admin/request-logs/route';
import type { GET as readOwnRequest } from '@/app/api/user/request-logs/[id]/route';
import type { GET as listOwnRequests } from '@/app/api/user/request-logs/route';
import type { RouteData } from '@/lib/http/route';

/** Whose requests: everyone's, or the viewer's own. It is also the part of the API that serves them. */
export type Scope = 'admin' | 'user';

/** A customer's row lacks the fields that only operators see. */
export type RequestRow = RouteData<typeof listOwnRequests>['items'][number] &
  Partial<RouteData<typeof listRequests>['items'][number]>;

export type RequestDetail = RouteData<typeof readRequest> | RouteData<typeof readOwnRequest>;
