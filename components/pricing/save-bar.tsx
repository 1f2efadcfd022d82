import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';

/** Keeps the way to save in view, however long the page is, and the focused box clear of it. */
export function SaveBar({ status, isBlocked, children }: { status: string; isBlocked: boolean; children: ReactNode }) {
  return (
    <div className="sticky bottom-3 z-20 [html:has(&)]:scroll-pb-36 [html:has(&)]:scroll-pt-16 flex flex-wrap items-center justify-end gap-2 rounded-lg border bg-surface py-2 pr-2 pl-4 shadow-overlay">
      <p role="status" className={cn('mr-auto font-medium', isBlocked && 'text-danger')}>
        {status}
      </p>
      {children}
    </div>
  );
}
