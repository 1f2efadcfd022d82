'use client';

import { CircleAlert, Inbox, type LucideIcon } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useErrorText } from '@/components/api/error-text';
import { Button } from './button';
import { cn } from './cn';

export function Skeleton({ className }: { className?: string }) {
  return <div aria-hidden className={cn('h-4 rounded-sm bg-hover motion-safe:animate-pulse', className)} />;
}

export function LoadingState({ className }: { className?: string }) {
  const t = useTranslations('common');
  return (
    <div role="status" aria-busy aria-label={t('loading')} className={cn('grid content-start gap-4 py-4', className)}>
      <Skeleton className="w-1/3" />
      <Skeleton />
      <Skeleton />
      <Skeleton className="w-2/3" />
    </div>
  );
}

interface EmptyStateProps {
  icon?: LucideIcon;
  title: string;
  description?: ReactNode;
  action?: ReactNode;
}

export function EmptyState({ icon: Icon = Inbox, title, description, action }: EmptyStateProps) {
  return (
    <div className="flex flex-col items-center gap-1 px-4 py-12 text-center">
      <span className="mb-2 grid size-9 place-items-center rounded-lg bg-hover text-muted">
        <Icon aria-hidden className="size-4.5" />
      </span>
      <p className="font-semibold text-base">{title}</p>
      {description && <p className="wrap-anywhere max-w-sm text-muted">{description}</p>}
      {action && <div className="mt-3">{action}</div>}
    </div>
  );
}

export function ErrorState({ error, onRetry }: { error: unknown; onRetry?: () => unknown }) {
  const t = useTranslations('common');
  const errorText = useErrorText();
  return (
    <div role="alert">
      <EmptyState
        icon={CircleAlert}
        title={t('errors.load')}
        description={errorText(error)}
        action={onRetry && <Button onClick={() => onRetry()}>{t('retry')}</Button>}
      />
    </div>
  );
}

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: Error | null; refetch: () => unknown };
  children: (data: Data) => ReactNode;
}

/** Shows a query's data, or its loading or error state. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>) {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <ErrorState error={query.error} onRetry={query.refetch} /> : <LoadingState />;
}
