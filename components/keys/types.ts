import type { GET } from '@/app/api/user/keys/route';
import type { RouteData } from '@/lib/http/route';

export type Key = RouteData<typeof GET>['items'][number];
