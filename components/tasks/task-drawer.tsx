'use client';

import { Download, GitFork, WandSparkles } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { SequelDialog } from '@/components/lineage/sequel-dialog';
import { useViewer } from '@/components/shell/viewer';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { JsonBlock } from '@/components/ui/code-block';
import { CopyButton } from '@/components/ui/copy-button';
import { Drawer, type DrawerControls } from '@/components/ui/drawer';
import { Loaded } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { Time } from '@/components/ui/time';
import { isOpen } from '@/lib/tasks/model';
import { useTask } from './live';
import { OperatorActions, OperatorAlerts } from './operator-controls';
import { lineagePage, taskPath } from './paths';
import { TaskCharges } from './task-charges';
import { TaskFacts } from './task-facts';
import { TaskPlayer } from './task-player';
import { TaskStatus, useFormatText, useTypeLabel } from './task-status';
import { TaskTimeline } from './task-timeline';
import type { Scope, TaskDetail } from './types';

interface TaskDrawerProps extends DrawerControls {
  scope: Scope;
  /** Given by a page that shows the family itself. Elsewhere, a new version opens its lineage. */
  onSequel?: (taskId: string) => void;
}

function Actions({ scope, task, onSequel }: Pick<TaskDrawerProps, 'scope' | 'onSequel'> & { task: TaskDetail }) {
  const t = useTranslations();
  const router = useRouter();
  const isOwner = useViewer().id === task.userId;
  const [isWriting, setWriting] = useState(false);
  const { sequel } = task;
  return (
    <>
      {task.hasFamily && !onSequel && (
        <Button asChild icon={GitFork}>
          <Link href={`${lineagePage(scope)}/${task.id}`}>{t('tasks.showLineage')}</Link>
        </Button>
      )}
      {task.video === 'ready' && (
        <Button asChild icon={Download}>
          <a href={`${taskPath(scope, task.id)}/content`} download={`${task.id}.mp4`} target="_blank" rel="noreferrer">
            {t('tasks.download')}
          </a>
        </Button>
      )}
      {'channelId' in task && isOpen(task.status) && <OperatorActions task={task} />}
      {sequel && isOwner && (
        <Button variant="primary" icon={WandSparkles} onClick={() => setWriting(true)}>
          {t(`lineage.sequel.${sequel.type}.action`)}
        </Button>
      )}
      {sequel && isWriting && (
        <SequelDialog
          source={task}
          sequel={sequel}
          onClose={() => setWriting(false)}
          onStarted={onSequel ?? ((id) => router.push(`${lineagePage(scope)}/${id}`))}
        />
      )}
    </>
  );
}

function Content({ scope, task }: { scope: Scope; task: TaskDetail }) {
  const t = useTranslations('tasks.sections');
  const json = (value: 'vendorRequest' | 'vendorReply', data: unknown) => ({
    value,
    label: t(value),
    content: data === null ? <p className="text-muted">{t('noReply')}</p> : <JsonBlock value={data} />,
  });
  return (
    <>
      {'channelId' in task && <OperatorAlerts task={task} />}
      <TaskPlayer scope={scope} task={task} />
      {task.prompt && (
        <Section title={t('prompt')} actions={<CopyButton text={task.prompt} />} className="gap-1">
          <p className="wrap-anywhere whitespace-pre-wrap">{task.prompt}</p>
        </Section>
      )}
      <Section title={t('receipt')}>
        <TaskCharges task={task} />
      </Section>
      <Section title={t('timeline')}>
        <TaskTimeline entries={task.timeline} />
      </Section>
      <Section title={t('details')}>
        <TaskFacts scope={scope} task={task} />
      </Section>
      <Section title={t('parameters')}>
        <JsonBlock value={task.parameters} />
      </Section>
      {'channelId' in task && (
        <Section title={t('vendor')} description={t('redacted')}>
          <Tabs
            label={t('vendor')}
            tabs={[json('vendorRequest', task.vendorRequest), json('vendorReply', task.vendorReply)]}
          />
        </Section>
      )}
    </>
  );
}

/** One task, by `rowId`, kept up to date while it runs. */
export function TaskDrawer({ scope, onSequel, ...controls }: TaskDrawerProps) {
  const t = useTranslations('tasks');
  const typeLabel = useTypeLabel();
  const formatText = useFormatText();
  const query = useTask(scope, controls.rowId);
  const task = query.data;
  const hasActions =
    task && (task.hasFamily || task.video === 'ready' || task.sequel || (scope === 'admin' && isOpen(task.status)));
  return (
    <Drawer
      {...controls}
      title={
        <>
          {task?.model ?? t('task')}
          {task && <TaskStatus task={task} />}
        </>
      }
      description={
        task && (
          <>
            {[typeLabel(task.type), formatText(task)].filter(Boolean).join(' · ')} · <Time value={task.createdAt} />
          </>
        )
      }
      footer={hasActions && <Actions key={task.id} scope={scope} task={task} onSequel={onSequel} />}
    >
      <Loaded query={query}>{(loaded) => <Content scope={scope} task={loaded} />}</Loaded>
    </Drawer>
  );
}
