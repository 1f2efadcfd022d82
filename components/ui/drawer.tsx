'use client';

import { ChevronDown, ChevronUp, X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { parseAsString, useQueryState } from 'nuqs';
import { Dialog as Primitive } from 'radix-ui';
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { IconButton } from './button';
import { cn } from './cn';
import { OVERLAY } from './dialog';
import { useReturnFocus } from './return-focus';

const WIDTHS = { md: 'max-w-xl', lg: 'max-w-3xl', xl: 'max-w-5xl' };
const USES_ARROW_KEYS = 'input, textarea, select, video, pre, [contenteditable], [role=radio], [aria-haspopup]';

export interface DrawerControls {
  open?: boolean;
  onClose: () => void;
  /** The row shown, which gets the focus when the drawer closes. */
  rowId?: string | null;
  onPrevious?: () => void;
  onNext?: () => void;
}

/** Keeps a list's open row in the address. Give `open` and `id` to the table, and spread `drawer` on the drawer. */
export function useOpenRow<Row>(rows: readonly Row[] | undefined, idOf: (row: Row) => string | number, name = 'open') {
  const [id, setId] = useQueryState(name, parseAsString);
  const index = rows?.findIndex((row) => String(idOf(row)) === id) ?? -1;
  const open = (row: Row) => void setId(String(idOf(row)));
  const stepTo = (row: Row | undefined) => (row && index >= 0 ? () => open(row) : undefined);
  const drawer: DrawerControls = {
    open: id !== null,
    onClose: () => void setId(null),
    rowId: id,
    onPrevious: stepTo(rows?.[index - 1]),
    onNext: stepTo(rows?.[index + 1]),
  };
  return { id, row: rows?.[index], open, setId, drawer };
}

interface DrawerProps extends DrawerControls {
  title: ReactNode;
  description?: ReactNode;
  size?: keyof typeof WIDTHS;
  footer?: ReactNode;
  children?: ReactNode;
}

export function Drawer(props: DrawerProps) {
  const { open = true, onClose, rowId, onPrevious, onNext, title, description, size = 'md', footer, children } = props;
  const t = useTranslations('common');
  const content = useRef<HTMLDivElement>(null);
  const lastRowId = useRef('');
  useEffect(() => {
    if (rowId) lastRowId.current = rowId;
  }, [rowId]);
  const focus = useReturnFocus(() => document.querySelector(`[data-opens-row="${CSS.escape(lastRowId.current)}"]`));

  function step(move: (() => void) | undefined) {
    // The focused element may be disabled or gone in the next row.
    content.current?.focus();
    move?.();
  }

  function onKeyDown(event: KeyboardEvent) {
    const move = { ArrowUp: onPrevious, ArrowDown: onNext }[event.key];
    const { target } = event;
    if (!move || !(target instanceof Element) || !content.current?.contains(target)) return;
    if (target.closest(USES_ARROW_KEYS)) return;
    event.preventDefault();
    step(move);
  }

  return (
    <Primitive.Root open={open} onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className={cn(OVERLAY, 'bg-black/15 dark:bg-black/45')} />
        <Primitive.Content
          ref={content}
          aria-describedby={undefined}
          onKeyDown={onKeyDown}
          onOpenAutoFocus={(event) => {
            focus.remember();
            event.preventDefault();
            content.current?.focus();
          }}
          onCloseAutoFocus={focus.restore}
          className={cn(
            'fixed inset-y-0 right-0 z-40 flex w-full flex-col border-l bg-surface shadow-overlay outline-none motion-safe:animate-drawer',
            WIDTHS[size],
          )}
        >
          <div className="flex items-start gap-1 border-b py-3 pr-3 pl-5">
            <div className="wrap-anywhere min-w-0 flex-1">
              <Primitive.Title className="flex min-h-7 flex-wrap items-center gap-x-2 font-semibold text-lg">
                {title}
              </Primitive.Title>
              {description && <div className="text-muted">{description}</div>}
            </div>
            {(onPrevious || onNext) && (
              <>
                <IconButton
                  label={t('previousRow')}
                  icon={ChevronUp}
                  disabled={!onPrevious}
                  onClick={() => step(onPrevious)}
                />
                <IconButton label={t('nextRow')} icon={ChevronDown} disabled={!onNext} onClick={() => step(onNext)} />
              </>
            )}
            <IconButton label={t('close')} icon={X} onClick={onClose} />
          </div>
          <div
            // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
            tabIndex={0}
            className="grid flex-1 grid-cols-1 content-start gap-6 overflow-y-auto p-5 -outline-offset-2"
          >
            {children}
          </div>
          {footer && <div className="flex flex-wrap justify-end gap-2 border-t px-5 py-3">{footer}</div>}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
