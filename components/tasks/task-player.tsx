'use client';

import { useFormatter, useTranslations } from 'next-intl';
import { useState } from 'react';
import { usePhrase } from '@/components/i18n/phrases';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { isOpen } from '@/lib/tasks/model';
import { taskPath } from './paths';
import { placeholderIcon } from './task-preview';
import type { Scope, TaskDetail } from './types';

const FRAME = 'grid aspect-video w-full place-items-center rounded-lg border bg-subtle';

function Video({ scope, task }: { scope: Scope; task: TaskDetail }) {
  const t = useTranslations();
  const [isBroken, setBroken] = useState(false);
  if (isBroken) {
    return (
      <div className={FRAME}>
        <EmptyState
          icon={placeholderIcon(task)}
          title={t('tasks.player.broken')}
          description={t('tasks.player.brokenWhy')}
          action={<Button onClick={() => setBroken(false)}>{t('common.retry')}</Button>}
        />
      </div>
    );
  }
  return (
    <video
      src={`${taskPath(scope, task.id)}/content`}
      aria-label={t('tasks.player.label')}
      autoPlay={!matchMedia('(prefers-reduced-motion: reduce)').matches}
      muted
      loop
      controls
      playsInline
      onError={() => setBroken(true)}
      className="aspect-video w-full rounded-lg bg-black"
    />
  );
}

/** The video, or where it stands if there is none to play. */
export function TaskPlayer({ scope, task }: { scope: Scope; task: TaskDetail }) {
  const t = useTranslations('tasks');
  const phrase = usePhrase();
  const format = useFormatter();
  const { status, video, progress } = task;
  if (video === 'ready') return <Video key={task.id} scope={scope} task={task} />;
  if (status === 'failed') {
    return (
      <Alert tone="danger" title={t(task.upfrontQuota > 0 ? 'player.refunded' : 'player.failed')}>
        {phrase(task.failReason ?? '')}
      </Alert>
    );
  }
  if (isOpen(status)) {
    const bar = (
      <progress
        aria-label={t('player.progress')}
        max={100}
        value={progress > 0 ? progress : undefined}
        className="block h-1.5 w-48 appearance-none overflow-hidden rounded-full bg-line-strong motion-safe:indeterminate:animate-pulse [&::-webkit-progress-bar]:bg-transparent [&::-webkit-progress-value]:bg-primary [&:not(:indeterminate)::-moz-progress-bar]:bg-primary [&:indeterminate::-moz-progress-bar]:bg-transparent"
      />
    );
    return (
      <div className={FRAME}>
        <EmptyState
          icon={placeholderIcon(task)}
          title={t(status === 'submitting' ? 'player.submitting' : 'player.working')}
          description={t(status === 'submitting' ? 'player.submittingWhy' : 'player.workingWhy')}
          action={bar}
        />
      </div>
    );
  }
  if (video === null) return null;
  const when = format.relativeTime(new Date(task.resultExpiresAt ?? 0), new Date());
  return (
    <div className="rounded-lg border bg-subtle">
      <EmptyState
        icon={placeholderIcon(task)}
        title={t(`player.${video}`)}
        description={video === 'expired' ? t('player.expiredWhy', { when }) : t('player.deletedWhy')}
      />
    </div>
  );
}
