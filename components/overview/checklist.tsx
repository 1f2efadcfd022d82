'use client';

import { Check } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import type { GET } from '@/app/api/admin/reports/checklist/route';
import { useApiQuery } from '@/components/api/hooks';
import { useViewer } from '@/components/shell/viewer';
import { TONES } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import type { RouteData } from '@/lib/http/route';

/** The way from an empty install to its first paid call. It goes away with that call. */
export function Checklist() {
  const t = useTranslations('reports.checklist');
  const viewer = useViewer();
  const { data: done } = useApiQuery<RouteData<typeof GET>>('/api/admin/reports/checklist', undefined, {
    staleTime: 0,
  });
  if (!done || done.call) return null;
  const steps = [
    { name: 'channel', href: '/admin/channels' },
    { name: 'price', href: '/admin/pricing' },
    { name: 'balance', href: `/admin/users/${viewer.id}` },
    { name: 'key', href: '/keys' },
    { name: 'call', href: '/playground' },
  ] as const;
  const left = steps.filter(({ name }) => !done[name]);
  return (
    <Card title={t('title')} description={t('progress', { done: steps.length - left.length, total: steps.length })}>
      <ol aria-label={t('title')} className="divide-y">
        {steps.map((step, index) => (
          <li key={step.name} className="flex flex-wrap items-center gap-x-3 gap-y-2 py-2.5 last:pb-0">
            <span
              className={cn(
                'grid size-6 shrink-0 place-items-center rounded-full font-medium text-xs',
                TONES[done[step.name] ? 'success' : step === left[0] ? 'accent' : 'neutral'],
              )}
            >
              {done[step.name] ? <Check role="img" aria-label={t('done')} className="size-3.5" /> : index + 1}
            </span>
            <div className="min-w-48 flex-1">
              <p className={cn('font-medium', done[step.name] && 'text-muted')}>{t(`${step.name}.title`)}</p>
              {!done[step.name] && <p className="text-muted">{t(`${step.name}.detail`)}</p>}
            </div>
            {!done[step.name] && (
              <Button asChild variant={step === left[0] ? 'primary' : 'secondary'} className="max-sm:ml-9">
                <Link href={step.href}>{t(`${step.name}.action`)}</Link>
              </Button>
            )}
          </li>
        ))}
      </ol>
    </Card>
  );
}
