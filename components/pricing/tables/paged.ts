import { useState } from 'react';
import type { ListState } from '@/components/api/hooks';

const PAGE_SIZE = 50;

/** Pages rows that are all in the browser. A changed `view` starts again at the first page. */
export function usePaged<Row>(rows: Row[], view: unknown): ListState<Row> {
  const viewKey = JSON.stringify(view);
  const [state, setState] = useState({ viewKey, page: 1 });
  const pages = Math.max(1, Math.ceil(rows.length / PAGE_SIZE));
  const page = state.viewKey === viewKey ? Math.min(state.page, pages) : 1;
  const goTo = (next: number) => (next >= 1 && next <= pages ? () => setState({ viewKey, page: next }) : undefined);
  return {
    items: rows.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
    paging: { page, previous: goTo(page - 1), next: goTo(page + 1) },
  };
}

export function matches(name: string, search: string | null | undefined): boolean {
  return name.toLowerCase().includes(search?.toLowerCase() ?? '');
}
