'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { KeySelect, useKeyChoice, WithChoices } from '@/components/playground/choices';
import { sequelRequest } from '@/components/playground/requests';
import type { Choices } from '@/components/playground/types';
import { VideoOrder } from '@/components/playground/video-order';
import { TaskTitle } from '@/components/tasks/columns';
import type { TaskSummary } from '@/components/tasks/types';
import { Dialog } from '@/components/ui/dialog';
import type { Sequel } from '@/lib/task-log/sequel';

interface SequelDialogProps {
  source: TaskSummary;
  sequel: Sequel;
  onClose: () => void;
  onStarted: (taskId: string) => void;
}

function SequelForm({ source, sequel, onClose, onStarted, keys }: SequelDialogProps & Pick<Choices, 'keys'>) {
  const t = useTranslations(`lineage.sequel.${sequel.type}`);
  const choice = useKeyChoice(keys, source.model);
  const [prompt, setPrompt] = useState('');
  return (
    <VideoOrder
      keyId={choice.chosen?.id}
      requestFor={(text) => sequelRequest(sequel, text)}
      prompt={{ value: prompt, onChange: setPrompt, label: t('prompt'), autoFocus: true }}
      onStarted={(taskId) => {
        onClose();
        onStarted(taskId);
      }}
      submitLabel={(price) => t('submit', { price })}
    >
      <KeySelect {...choice} />
    </VideoOrder>
  );
}

/** Makes a new video from one of the viewer's own, with the price shown first. */
export function SequelDialog(props: SequelDialogProps) {
  const t = useTranslations(`lineage.sequel.${props.sequel.type}`);
  return (
    <Dialog onClose={props.onClose} title={t('title')}>
      <div className="rounded-lg border bg-subtle p-2">
        <TaskTitle scope="user" task={props.source} />
      </div>
      <WithChoices>{({ keys }) => <SequelForm {...props} keys={keys} />}</WithChoices>
    </Dialog>
  );
}
