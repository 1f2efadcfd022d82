'use client';

import { useFormatter, useLocale, useNow, useTranslations } from 'next-intl';
import { HoverCard } from 'radix-ui';
import { CopyButton } from './copy-button';

const DAY: Intl.DateTimeFormatOptions = { month: 'short', day: 'numeric' };
const CLOCK: Intl.DateTimeFormatOptions = { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' };
const RELATIVE_REFRESH_MS = 30_000;

function Relative({ date }: { date: Date }) {
  useNow({ updateInterval: RELATIVE_REFRESH_MS });
  return useFormatter().relativeTime(date, new Date());
}

function TimeForms({ date }: { date: Date }) {
  const t = useTranslations('common.time');
  const local = date.toLocaleString(useLocale(), { year: 'numeric', ...DAY, ...CLOCK, timeZoneName: 'short' });
  const forms = [
    { label: t('local'), text: local },
    { label: 'UTC', text: date.toISOString() },
  ];
  return (
    <>
      {forms.map(({ label, text }) => (
        <div key={label} className="flex items-center gap-2">
          <span className="w-10 text-muted">{label}</span>
          <span className="flex-1 tabular-nums">{text}</span>
          <CopyButton text={text} />
        </div>
      ))}
      <div className="py-1 text-muted">
        <Relative date={date} />
      </div>
    </>
  );
}

interface TimeProps {
  value: string | number | Date | null | undefined;
  format?: 'dateTime' | 'date' | 'relative';
}

/** A moment in the viewer's time zone. Hovering offers its local, UTC and relative forms. */
export function Time({ value, format = 'dateTime' }: TimeProps) {
  const locale = useLocale();
  if (value === null || value === undefined) return <span className="text-muted">—</span>;
  const date = new Date(value);
  const year = format === 'date' || date.getFullYear() !== new Date().getFullYear() ? 'numeric' : undefined;
  return (
    <HoverCard.Root openDelay={600} closeDelay={100}>
      <HoverCard.Trigger asChild>
        <time dateTime={date.toISOString()} className="whitespace-nowrap tabular-nums" suppressHydrationWarning>
          {format === 'relative' ? (
            <Relative date={date} />
          ) : (
            date.toLocaleString(locale, { year, ...DAY, ...(format === 'dateTime' && CLOCK) })
          )}
        </time>
      </HoverCard.Trigger>
      <HoverCard.Portal>
        <HoverCard.Content
          align="start"
          collisionPadding={8}
          className="z-50 rounded-lg border bg-surface py-1 pr-1 pl-3 text-xs shadow-overlay"
        >
          <TimeForms date={date} />
        </HoverCard.Content>
      </HoverCard.Portal>
    </HoverCard.Root>
  );
}

export function formatDuration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
