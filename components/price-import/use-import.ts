import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { toast } from 'sonner';
import type { POST } from '@/app/api/admin/prices/import/route';
import { api, type Query, withQuery } from '@/components/api/client';
import { useApiMutation } from '@/components/api/hooks';
import type { RouteData } from '@/lib/http/route';

export const IMPORT_PATH = '/api/admin/prices/import';
export const CATALOGUE_PATH = `${IMPORT_PATH}/catalogue`;

export type Preview = RouteData<typeof POST>;

export interface Source {
  path: string;
  query: Query;
  body?: Blob;
  /** Differs whenever the body does. */
  bodyKey?: string;
}

/** Previews a source, and saves exactly what was previewed: the same bytes and options, on the same price version. */
export function useImport(source: Source | undefined, keepExisting: boolean, onImported: () => void) {
  const t = useTranslations('priceImport');
  const send = (more?: Query) =>
    api.post<Preview>(withQuery(source?.path ?? '', { ...source?.query, keepExisting, ...more }), source?.body);

  const preview = useQuery({
    queryKey: [source?.path, source?.query, source?.bodyKey, keepExisting],
    queryFn: () => send(),
    enabled: source !== undefined,
    retry: false,
    // Rows must not change under someone who is reading them, nor come from an earlier visit.
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    gcTime: 0,
  });

  const save = useApiMutation(
    (skipRefused: boolean) =>
      send({ apply: true, skipRefused, baseVersion: preview.data?.version }).catch(async (error) => {
        await preview.refetch();
        throw error;
      }),
    {
      inlineError: true,
      onSuccess({ counts, version }) {
        toast.success(t('imported', { count: counts.added + counts.changed, version }));
        onImported();
      },
    },
  );
  return { preview, save };
}
