import { useTranslations } from 'next-intl';
import { usePhrase } from '@/components/i18n/phrases';
import { cn } from '@/components/ui/cn';
import { Money } from '@/components/ui/money';
import { Time } from '@/components/ui/time';
import type { TimelineEntry } from '@/lib/tasks/model';

const DOTS: Partial<Record<TimelineEntry['event'], string>> = {
  succeeded: 'bg-success',
  failed: 'bg-danger',
  outcome_unknown: 'bg-warning',
  poll_failed: 'bg-warning',
  callback_failed: 'bg-warning',
};

export function TaskTimeline({ entries }: { entries: TimelineEntry[] }) {
  const t = useTranslations('tasks.events');
  const phrase = usePhrase();
  return (
    <ol className="ml-1 grid grid-cols-1 gap-2 border-l">
      {entries.map(({ at, event, quota, detail }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: entries are only ever appended
        <li key={index} className="relative pl-4">
          <span className={cn('absolute top-1.5 -left-1 size-1.75 rounded-full bg-line-strong', DOTS[event])} />
          <div className="flex flex-wrap gap-x-2">
            <span className="font-medium">{t(event)}</span>
            {quota !== undefined && <Money quota={quota} signed={event === 'adjusted'} />}
            <span className="ml-auto text-muted">
              <Time value={at} />
            </span>
          </div>
          {detail && <p className="wrap-anywhere text-muted text-xs">{phrase(detail)}</p>}
        </li>
      ))}
    </ol>
  );
}
