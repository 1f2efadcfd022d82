import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { useFormatFigure } from '@/components/reports/formats';
import { Section, Stat } from '@/components/ui/card';
import type { ChannelDetail } from './types';

const HEALTHY_RATE = 0.95;

export function SuccessRate({ rate = null }: { rate: number | null | undefined }) {
  const figure = useFormatFigure();
  // Rounded down, so that a channel with failures never shows 100%.
  const text = figure('rate', rate && Math.floor(rate * 1000) / 1000);
  return <span className={rate !== null && rate < HEALTHY_RATE ? 'text-danger' : undefined}>{text}</span>;
}

export function LastDay({ channel: { id, lastDay } }: { channel: ChannelDetail }) {
  const t = useTranslations('channels.lastDay');
  const figure = useFormatFigure();
  const link = (
    <Link href={`/admin/logs?channelId=${id}`} className="link font-medium">
      {t('requests')}
    </Link>
  );
  return (
    <Section title={t('title')} actions={link}>
      {lastDay ? (
        <div className="grid grid-cols-2 gap-2">
          <Stat label={t('successRate')} hint={t('faults', { count: lastDay.faults })}>
            <SuccessRate rate={lastDay.successRate} />
          </Stat>
          <Stat
            label={t('latency')}
            hint={lastDay.p95Ms !== null && t('p95', { duration: figure('duration', lastDay.p95Ms) })}
          >
            {figure('duration', lastDay.medianMs)}
          </Stat>
          <Stat label={t('revenue')} hint={t('calls', { count: lastDay.calls })}>
            {figure('money', lastDay.quota)}
          </Stat>
          <Stat
            label={t('margin')}
            hint={lastDay.marginRate === null ? t('noCost') : t('share', { rate: figure('rate', lastDay.marginRate) })}
          >
            {figure('money', lastDay.marginQuota)}
          </Stat>
        </div>
      ) : (
        <p className="text-muted">{t('none')}</p>
      )}
    </Section>
  );
}
