'use client';

import {
  type ColumnSort,
  getCoreRowModel,
  getSortedRowModel,
  type SortingState,
  useReactTable,
} from '@tanstack/react-table';
import { ArrowDown, ArrowUp, ChevronsUpDown } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type MouseEvent, type ReactNode, useMemo, useState } from 'react';
import { useErrorText } from '@/components/api/error-text';
import type { ListState, Paging } from '@/components/api/hooks';
import { Alert } from './alert';
import { Button } from './button';
import { cn } from './cn';
import { EmptyState, ErrorState, Skeleton } from './states';

const HIDDEN_BELOW = {
  sm: 'max-sm:hidden',
  md: 'max-md:hidden',
  lg: 'max-lg:hidden',
  xl: 'max-xl:hidden',
  wide: 'max-[88rem]:hidden',
};
const SORT_ICONS = { ascending: ArrowUp, descending: ArrowDown, none: ChevronsUpDown };
const SKELETON_ROWS = [1, 2, 3, 4, 5, 6];
const INTERACTIVE = 'a, button, input, select, textarea, label, video';

export interface Column<Row> {
  id: string;
  header: string;
  cell: (row: Row) => ReactNode;
  /** Money and other numbers go on the right. */
  align?: 'right';
  /** Dropped on screens narrower than this. Leave about three columns for a phone. */
  hideBelow?: keyof typeof HIDDEN_BELOW;
  /** The header is for screen readers only, as above a row's menu. */
  hideHeader?: boolean;
  /** Shown in place of the header's text, such as a checkbox that selects every row. */
  headerControl?: ReactNode;
  /** Sorts the loaded rows in the browser. */
  sortValue?: (row: Row) => string | number;
  /** The server sorts by this column's id, through `sort` and `onSortChange`. */
  sortable?: boolean;
  className?: string;
}

interface DataTableProps<Row> {
  /** The table's accessible name. */
  label: string;
  columns: Column<Row>[];
  /** From `useApiList`, or `{ ...query, items: query.data }` for rows that come all at once. */
  list: ListState<Row>;
  rowId: (row: Row) => string | number;
  /** Makes rows clickable, and the first cell a button for the keyboard: put no link in that cell. */
  onOpen?: (row: Row) => void;
  openId?: string | null;
  sort?: ColumnSort | null;
  onSortChange?: (sort: ColumnSort | null) => void;
  /** An `EmptyState`, shown when there are no rows. */
  empty?: ReactNode;
}

function cellClass<Row>({ align, hideBelow }: Column<Row>): string {
  return cn(
    'whitespace-nowrap px-2 text-left sm:px-3',
    align === 'right' && 'text-right tabular-nums',
    hideBelow && HIDDEN_BELOW[hideBelow],
  );
}

function Pager({ page, previous, next }: Paging) {
  const t = useTranslations('common.table');
  if (!previous && !next) return null;
  return (
    <div className="flex items-center justify-end gap-2">
      <span className="mr-auto text-muted">{t('page', { page })}</span>
      <Button size="sm" disabled={!previous} onClick={previous}>
        {t('previous')}
      </Button>
      <Button size="sm" disabled={!next} onClick={next}>
        {t('next')}
      </Button>
    </div>
  );
}

export function DataTable<Row>(props: DataTableProps<Row>) {
  const { label, columns, list, rowId, onOpen, openId, sort, onSortChange, empty } = props;
  const t = useTranslations('common.table');
  const errorText = useErrorText();
  const [ownSorting, setOwnSorting] = useState<SortingState>([]);
  const sorting = useMemo(() => (onSortChange ? (sort ? [sort] : []) : ownSorting), [onSortChange, sort, ownSorting]);
  const data = useMemo(() => list.items ?? [], [list.items]);
  const table = useReactTable({
    data,
    columns: columns.map(({ id, sortValue, sortable, align }) => ({
      id,
      accessorFn: sortValue ?? rowId,
      enableSorting: Boolean(sortValue ?? sortable),
      sortDescFirst: align === 'right',
    })),
    state: { sorting },
    onSortingChange: (update) => {
      const next = typeof update === 'function' ? update(sorting) : update;
      if (onSortChange) onSortChange(next[0] ?? null);
      else setOwnSorting(next);
    },
    manualSorting: onSortChange !== undefined,
    autoResetPageIndex: false,
    getRowId: (row) => String(rowId(row)),
    getCoreRowModel: getCoreRowModel(),
    getSortedRowModel: getSortedRowModel(),
  });
  const isLoading = !list.items && !list.error;

  function onRowClick({ target, currentTarget }: MouseEvent, row: Row) {
    // Clicks in a row's menu or dialog bubble here through their portal.
    if (!(target instanceof Element) || !currentTarget.contains(target) || target.closest(INTERACTIVE)) return;
    if (!getSelection()?.toString()) onOpen?.(row);
  }

  function headerCell(column: Column<Row>) {
    const model = table.getColumn(column.id);
    const sorted = model?.getIsSorted();
    const order = sorted ? (sorted === 'asc' ? 'ascending' : 'descending') : 'none';
    const Icon = SORT_ICONS[order];
    return (
      <th
        key={column.id}
        scope="col"
        aria-sort={sorted ? order : undefined}
        className={cn(cellClass(column), 'h-9 font-medium')}
      >
        {model?.getCanSort() ? (
          <button
            type="button"
            onClick={() => model.toggleSorting()}
            className="inline-flex h-6 items-center gap-1 hover:text-ink"
          >
            {column.header}
            <Icon aria-hidden className="size-3" />
          </button>
        ) : (
          (column.headerControl ?? <span className={cn(column.hideHeader && 'sr-only')}>{column.header}</span>)
        )}
      </th>
    );
  }

  return (
    <div className="grid grid-cols-1 gap-3">
      {list.items && list.error && <Alert tone="warning">{t('stale', { reason: errorText(list.error) })}</Alert>}
      <div className="overflow-hidden rounded-lg border bg-surface">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
        <div tabIndex={0} className="relative overflow-x-auto rounded-lg -outline-offset-2">
          <table aria-label={label} aria-busy={isLoading || list.isPlaceholderData} className="w-full">
            <thead className="border-b bg-subtle text-muted text-xs">
              <tr>{columns.map(headerCell)}</tr>
            </thead>
            <tbody className={cn('divide-y', list.isPlaceholderData && 'opacity-60 transition-opacity delay-150')}>
              {isLoading &&
                SKELETON_ROWS.map((key) => (
                  <tr key={key}>
                    {columns.map((column) => (
                      <td key={column.id} className={cn(cellClass(column), 'h-10')}>
                        <Skeleton />
                      </td>
                    ))}
                  </tr>
                ))}
              {table.getRowModel().rows.map(({ id, original: row }) => (
                <tr
                  key={id}
                  onClick={onOpen && ((event) => onRowClick(event, row))}
                  className={cn(id === openId ? 'bg-accent-soft' : onOpen && 'cursor-pointer hover:bg-subtle')}
                >
                  {columns.map((column, index) => (
                    <td key={column.id} className={cn(cellClass(column), 'h-10 py-1', column.className)}>
                      {onOpen && index === 0 ? (
                        <button
                          type="button"
                          data-opens-row={id}
                          onClick={() => onOpen(row)}
                          className="block min-h-6 max-w-full truncate rounded-xs text-left"
                        >
                          {column.cell(row)}
                        </button>
                      ) : (
                        column.cell(row)
                      )}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        {list.items?.length === 0 && (empty ?? <EmptyState title={t('empty')} />)}
        {!list.items && list.error && <ErrorState error={list.error} onRetry={list.refetch} />}
      </div>
      {list.paging && <Pager {...list.paging} />}
    </div>
  );
}
