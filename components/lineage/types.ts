import type { GET as listFamilies } from '@/app/api/user/lineage/route';
import type { GET as readFamily } from '@/app/api/user/tasks/[id]/lineage/route';
import type { RouteData } from '@/lib/http/route';

export type FamilyRow = RouteData<typeof listFamilies>['items'][number];
export type Family = RouteData<typeof readFamily>;
export type Member = Family['members'][number];
