import { useTranslations } from 'next-intl';
import { useLabels } from '@/components/i18n/labels';
import { Status } from '@/components/ui/badge';
import { formatDuration } from '@/components/ui/time';
import type { RequestDetail } from './types';

type Attempt = RequestDetail['attempts'][number];

function AttemptItem({ attempt, number }: { attempt: Attempt; number: number }) {
  const t = useTranslations('requestLog');
  const verdictLabel = useLabels((messages) => messages.requestLog.verdicts);
  const vendor = 'channelId' in attempt ? attempt : undefined;
  return (
    <li className="grid grid-cols-1 gap-1 px-3 py-2">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <span className="text-muted tabular-nums">{t('attempt', { number })}</span>
        {vendor && <span className="wrap-anywhere font-medium">{vendor.channelName}</span>}
        {vendor && <code className="text-muted text-xs">{vendor.channelKeyHint}</code>}
        <Status tone={attempt.ok ? 'success' : 'danger'} className="ml-auto">
          {verdictLabel(attempt.ok ? 'served' : (vendor?.verdict ?? 'failed'))}
        </Status>
        <span className="text-muted tabular-nums">{formatDuration(attempt.durationMs)}</span>
      </div>
      {vendor && !vendor.ok && (
        <p className="wrap-anywhere font-mono text-muted text-xs">
          {[vendor.status, vendor.error].filter(Boolean).join(' ')}
        </p>
      )}
    </li>
  );
}

export function AttemptList({ attempts }: { attempts: Attempt[] }) {
  return (
    <ol className="divide-y rounded-lg border">
      {attempts.map((attempt, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: an attempt is known by its place
        <AttemptItem key={index} attempt={attempt} number={index + 1} />
      ))}
    </ol>
  );
}
