import { keepPreviousData, type UseQueryOptions, useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';
import { toast } from 'sonner';
import { api, type Page, type Query, withQuery } from './client';
import { useErrorText } from './error-text';

type QueryOptions<Data> = Omit<UseQueryOptions<Data>, 'queryKey' | 'queryFn'>;

/** Reads a route. A null path waits, as for a drawer that is closed. */
export function useApiQuery<Data>(path: string | null, query?: Query, options?: QueryOptions<Data>) {
  return useQuery<Data>({
    queryKey: [path && withQuery(path, query)],
    queryFn: ({ signal }) => api.get<Data>(path ?? '', query, signal),
    enabled: path !== null,
    ...options,
  });
}

export interface Paging {
  page: number;
  previous?: () => void;
  next?: () => void;
}

/** What a table needs to know about its rows. */
export interface ListState<Item> {
  /** Undefined until the first rows arrive. */
  items: Item[] | undefined;
  error?: Error | null;
  /** The rows shown belong to the previous filter or page. */
  isPlaceholderData?: boolean;
  refetch?: () => unknown;
  paging?: Paging;
}

/** Reads a list a page at a time. A changed query starts again at the first page; old rows stay while it loads. */
export function useApiList<Item>(path: string, query?: Query, options?: QueryOptions<Page<Item>>): ListState<Item> {
  const view = withQuery(path, query);
  const [trail, setTrail] = useState<{ view: string; cursors: string[] }>({ view, cursors: [] });
  if (trail.view !== view) setTrail({ view, cursors: [] });
  const cursors = trail.view === view ? trail.cursors : [];
  const { data, error, isPlaceholderData, refetch } = useApiQuery<Page<Item>>(
    path,
    { ...query, cursor: cursors.at(-1) },
    { placeholderData: keepPreviousData, ...options },
  );
  const nextCursor = isPlaceholderData ? null : data?.nextCursor;
  const paging = {
    page: cursors.length + 1,
    previous: cursors.length > 0 ? () => setTrail({ view, cursors: cursors.slice(0, -1) }) : undefined,
    next: nextCursor ? () => setTrail({ view, cursors: [...cursors, nextCursor] }) : undefined,
  };
  return { items: data?.items, error, isPlaceholderData, refetch, paging };
}

export interface MutationOptions<Input, Result> {
  /** Shown as a toast. */
  success?: string;
  onSuccess?: (result: Result, input: Input) => void;
  /** The caller shows a failure itself, so there is no toast for it. */
  inlineError?: boolean;
}

/** Makes a change, then reloads everything on screen: one change often shows in several views. */
export function useApiMutation<Input = void, Result = unknown>(
  change: (input: Input) => Promise<Result>,
  { success, onSuccess, inlineError }: MutationOptions<Input, Result> = {},
) {
  const queryClient = useQueryClient();
  const errorText = useErrorText();
  return useMutation({
    mutationFn: change,
    onSuccess: (result, input) => {
      if (success) toast.success(success);
      onSuccess?.(result, input);
      void queryClient.invalidateQueries();
    },
    onError: (error) => {
      if (!inlineError) toast.error(errorText(error));
    },
  });
}
