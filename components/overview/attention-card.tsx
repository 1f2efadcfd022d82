'use client';

import { CircleCheck, Flag, Hourglass, KeyRound, type LucideIcon, Tags, TrendingDown, Wallet } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import type { GET } from '@/app/api/admin/reports/attention/route';
import { useApiQuery } from '@/components/api/hooks';
import { REFRESH_MS } from '@/components/reports/use-report';
import { TONES, type Tone } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import { EmptyState, Loaded } from '@/components/ui/states';
import type { RouteData } from '@/lib/http/route';
import type { ConcernKind } from '@/lib/reports/attention';

type Attention = RouteData<typeof GET>;

const TASK = '/admin/tasks?open=';

/** `all` lists everything of the kind; `one` and an id lead to where that one is put right. */
const KINDS: Record<ConcernKind, { icon: LucideIcon; tone: Tone; all: string; one: string }> = {
  disabledKeys: { icon: KeyRound, tone: 'danger', all: '/admin/channels', one: '/admin/channels?open=' },
  unpricedModels: { icon: Tags, tone: 'warning', all: '/admin/pricing', one: '/admin/pricing/rules/new?model=' },
  stuckTasks: { icon: Hourglass, tone: 'warning', all: '/admin/tasks?status=open', one: TASK },
  flaggedTasks: { icon: Flag, tone: 'warning', all: '/admin/tasks?flag=attention', one: TASK },
  tasksBelowCost: { icon: TrendingDown, tone: 'neutral', all: '/admin/tasks?flag=belowCost', one: TASK },
  negativeBalances: { icon: Wallet, tone: 'neutral', all: '/admin/users?sort=quota&order=asc', one: '/admin/users/' },
};

function Concern({ kind, count, examples }: Attention['items'][number]) {
  const t = useTranslations('reports.attention');
  const { icon: Icon, tone, all, one } = KINDS[kind];
  return (
    <li className="flex items-start gap-3">
      <span className={cn('mt-1 grid size-7 shrink-0 place-items-center rounded-md', TONES[tone])}>
        <Icon aria-hidden className="size-3.5" />
      </span>
      <div className="min-w-0">
        <Link href={all} className="block w-fit rounded-xs font-medium leading-6 hover:underline">
          {t(kind, { count })}
        </Link>
        <div className="flex flex-wrap gap-x-3 text-xs/5">
          {examples.map(({ id, name }) => (
            <Link key={`${id} ${name}`} href={one + encodeURIComponent(id)} className="link max-w-full truncate">
              {name}
            </Link>
          ))}
          {count > examples.length && (
            <span className="text-muted">{t('more', { count: count - examples.length })}</span>
          )}
        </div>
      </div>
    </li>
  );
}

export function AttentionCard() {
  const t = useTranslations('reports.attention');
  const query = useApiQuery<Attention>('/api/admin/reports/attention', undefined, { refetchInterval: REFRESH_MS });
  return (
    <Card title={t('title')} className="gap-2">
      <Loaded query={query}>
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={CircleCheck} title={t('none')} description={t('noneDetail')} />
          ) : (
            <ul aria-label={t('title')} className="grid grid-cols-1 gap-2">
              {items.map((concern) => (
                <Concern key={concern.kind} {...concern} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Card>
  );
}
