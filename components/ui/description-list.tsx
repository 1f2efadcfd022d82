import type { ReactNode } from 'react';
import { cn } from './cn';

export function DescriptionList({ className, children }: { className?: string; children: ReactNode }) {
  return (
    <dl className={cn('grid grid-cols-[6.5rem_1fr] gap-x-4 gap-y-2 sm:grid-cols-[9rem_1fr]', className)}>{children}</dl>
  );
}

export function Description({ label, children }: { label: string; children: ReactNode }) {
  return (
    <>
      <dt className="wrap-anywhere text-muted">{label}</dt>
      <dd className="wrap-anywhere min-w-0">{children === '' ? '—' : (children ?? '—')}</dd>
    </>
  );
}
