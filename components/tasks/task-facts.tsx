import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { useLabels } from '@/components/i18n/labels';
import { Copyable } from '@/components/ui/copy-button';
import { Description, DescriptionList } from '@/components/ui/description-list';
import { Money } from '@/components/ui/money';
import { formatDuration, Time } from '@/components/ui/time';
import type { OperatorTask, Scope, TaskDetail } from './types';

function OperatorFacts({ task }: { task: OperatorTask }) {
  const t = useTranslations('tasks.fields');
  const providerLabel = useLabels((messages) => messages.tasks.providers);
  return (
    <>
      <Description label={t('user')}>
        <Link href={`/admin/users/${task.userId}`} className="link">
          {task.username}
        </Link>
      </Description>
      <Description label={t('provider')}>{providerLabel(task.provider)}</Description>
      <Description label={t('channel')}>
        {task.channelName} <code className="text-muted text-xs">{task.channelKeyHint}</code>
      </Description>
      {task.costQuota !== null && (
        <>
          <Description label={t('cost')}>
            <Money quota={task.costQuota} />{' '}
            {task.vendorUnits && <span className="text-muted">{t('units', { units: task.vendorUnits })}</span>}
          </Description>
          <Description label={t('margin')}>
            <Money quota={task.quota - task.costQuota} className={task.soldBelowCost ? 'text-danger' : undefined} />
          </Description>
        </>
      )}
    </>
  );
}

export function TaskFacts({ scope, task }: { scope: Scope; task: TaskDetail }) {
  const t = useTranslations('tasks.fields');
  const { finishedAt, createdAt, requestId } = task;
  const ids = [
    { name: 'id', values: [task.id] },
    { name: 'vendorTaskId', values: [task.vendorTaskId] },
    { name: 'externalId', values: [task.externalId] },
    { name: 'resultIds', values: task.resultIds.filter((id) => id !== task.vendorTaskId) },
    { name: 'sourceVideoId', values: [task.sourceVideoId] },
    { name: 'callbackUrl', values: [task.callbackUrl] },
  ] as const;
  return (
    <DescriptionList>
      {'channelId' in task && <OperatorFacts task={task} />}
      <Description label={t('key')}>{task.keyName}</Description>
      <Description label={t('group')}>{task.group}</Description>
      {finishedAt ? (
        <Description label={t('took')}>{formatDuration(Date.parse(finishedAt) - Date.parse(createdAt))}</Description>
      ) : (
        <Description label={t('deadline')}>
          <Time value={task.deadlineAt} />
        </Description>
      )}
      {task.video === 'ready' && task.resultExpiresAt && (
        <Description label={t('expires')}>
          <Time value={task.resultExpiresAt} />
        </Description>
      )}
      <Description label={t('request')}>
        <Link href={`${scope === 'admin' ? '/admin' : ''}/logs?open=${requestId}`} className="link font-mono text-xs">
          {requestId}
        </Link>
      </Description>
      {ids.map(
        ({ name, values }) =>
          values[0] && (
            <Description key={name} label={t(name)}>
              {values.map((value) => value && <Copyable key={value} text={value} />)}
            </Description>
          ),
      )}
    </DescriptionList>
  );
}
