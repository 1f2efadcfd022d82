import { useTranslations } from 'next-intl';
import { useLabels } from '@/components/i18n/labels';
import { Status, type Tone } from '@/components/ui/badge';
import { cn } from '@/components/ui/cn';
import { Money } from '@/components/ui/money';
import { isOpen, type TaskStatus as StatusName } from '@/lib/tasks/model';
import type { TaskSummary } from './types';

const TONES: Record<StatusName, Tone> = {
  submitting: 'neutral',
  queued: 'neutral',
  running: 'info',
  succeeded: 'success',
  failed: 'danger',
};

export function TaskStatus({ task: { status, progress } }: { task: TaskSummary }) {
  const t = useTranslations('tasks.statuses');
  return (
    <Status tone={TONES[status]} live={isOpen(status)}>
      {t(status)}
      {status === 'running' && progress > 0 && <span className="tabular-nums">{progress}%</span>}
    </Status>
  );
}

/** The net charge, beside the amount that was given back if the task was refunded. */
export function TaskCharge({ task: { status, quota, upfrontQuota } }: { task: TaskSummary }) {
  const t = useTranslations('tasks.charges');
  return (
    <span className="whitespace-nowrap">
      {status === 'failed' && upfrontQuota > 0 && (
        <s className="mr-1.5 text-muted text-xs max-sm:hidden">
          <span className="sr-only">{t('refund')}</span>
          <Money quota={upfrontQuota} />
        </s>
      )}
      <Money quota={quota} className={cn(quota === 0 ? 'text-muted' : 'font-medium')} />
    </span>
  );
}

export const useTypeLabel = () => useLabels((messages) => messages.tasks.types);

/** What was ordered, in a line: `pro · 10 s`. */
export function useFormatText(): (task: TaskSummary) => string {
  const t = useTranslations('tasks');
  return ({ mode, size, seconds }) => [mode, size, seconds && t('seconds', { seconds })].filter(Boolean).join(' · ');
}
