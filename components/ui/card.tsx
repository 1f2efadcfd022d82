import type { ReactNode } from 'react';
import { cn } from './cn';

interface SectionProps {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children?: ReactNode;
}

/** A titled part of a page or drawer, with no frame. */
export function Section({ title, description, actions, className, children }: SectionProps) {
  return (
    <section className={cn('flex min-w-0 flex-col gap-3', className)}>
      {(title || actions) && (
        <div className="flex flex-wrap items-center justify-between gap-2">
          <div className="min-w-0">
            {title && <h2 className="font-semibold text-base">{title}</h2>}
            {description && <p className="text-muted">{description}</p>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}

export function Card({ className, ...props }: SectionProps) {
  return <Section className={cn('rounded-lg border bg-surface p-4', className)} {...props} />;
}

/** One headline figure. */
export function Stat({ label, hint, children }: { label: string; hint?: ReactNode; children: ReactNode }) {
  return (
    <div className="min-w-0 rounded-lg border bg-surface px-4 py-3">
      <div className="text-muted">{label}</div>
      <div className="font-semibold text-xl tabular-nums tracking-tight">{children}</div>
      {hint && <div className="text-muted text-xs">{hint}</div>}
    </div>
  );
}
