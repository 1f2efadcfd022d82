import { keepPreviousData } from '@tanstack/react-query';
import type { GET as adminUsage } from '@/app/api/admin/reports/usage/route';
import type { GET as ownUsage } from '@/app/api/user/reports/usage/route';
import type { Query } from '@/components/api/client';
import { useApiQuery } from '@/components/api/hooks';
import type { RouteData } from '@/lib/http/route';

export const REFRESH_MS = 30_000;

export type OperatorReport = RouteData<typeof adminUsage>;
export type Report = RouteData<typeof ownUsage>;
export type Point = Report['points'][number];

export const viewerTimeZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** Reads a report in the viewer's time zone and keeps it fresh. The old figures stay while a new filter loads. */
export function useReport<Data>(path: string, query?: Query) {
  return useApiQuery<Data>(
    path,
    { ...query, timeZone: viewerTimeZone() },
    { placeholderData: keepPreviousData, refetchInterval: REFRESH_MS },
  );
}
