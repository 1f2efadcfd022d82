import type { GET } from '@/app/api/user/profile/route';
import type { RouteData } from '@/lib/http/route';

export type User = RouteData<typeof GET>;
