'use client';

import { Clapperboard } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { useQueryState } from 'nuqs';
import { useRef, useState } from 'react';
import { useTask } from '@/components/tasks/live';
import { tasksPage } from '@/components/tasks/paths';
import { TaskCharges } from '@/components/tasks/task-charges';
import { TaskPlayer } from '@/components/tasks/task-player';
import { TaskStatus } from '@/components/tasks/task-status';
import { Card, Section } from '@/components/ui/card';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { EmptyState, Loaded } from '@/components/ui/states';
import { Switch } from '@/components/ui/toggles';
import { asOptions, Choice, KeySelect, NoModels, useKeyChoice } from './choices';
import { CurlSection } from './quote';
import { type VideoOptions, videoRequest } from './requests';
import type { Choices } from './types';
import { VideoOrder } from './video-order';

const ASPECT_RATIOS = ['16:9', '9:16', '1:1'];
const FIRST_OPTIONS: VideoOptions = { seconds: 5, aspectRatio: '16:9', hasSound: false, firstFrameUrl: '' };

/** What was chosen if this model has it, else the model's first. */
const fitted = <Value,>(chosen: Value | undefined, offered: Value[]) =>
  offered.find((value) => value === chosen) ?? offered[0];

function Result({ taskId }: { taskId: string }) {
  const t = useTranslations('playground.video');
  return (
    <Loaded query={useTask('user', taskId)}>
      {(task) => (
        <Section
          title={
            <span className="flex items-center gap-2">
              {t('result')} <TaskStatus task={task} />
            </span>
          }
          actions={
            <Link href={`${tasksPage('user')}?open=${task.id}`} className="link font-medium">
              {t('openTask')}
            </Link>
          }
        >
          <TaskPlayer scope="user" task={task} />
          <TaskCharges task={task} />
        </Section>
      )}
    </Loaded>
  );
}

export function VideoPanel({ keys, videoModels }: Choices) {
  const t = useTranslations('playground');
  const [name, setName] = useQueryState('videoModel');
  const [taskId, setTaskId] = useQueryState('task');
  const [prompt, setPrompt] = useState('');
  const [chosen, setChosen] = useState(FIRST_OPTIONS);
  const output = useRef<HTMLDivElement>(null);
  const model = videoModels.find((offered) => offered.name === name) ?? videoModels[0];
  const key = useKeyChoice(keys, model?.name ?? '');
  if (!model) return <NoModels kind="video" />;

  const options = {
    ...chosen,
    seconds: fitted(chosen.seconds, model.seconds),
    mode: fitted(chosen.mode, model.modes),
    size: fitted(chosen.size, model.sizes),
    hasSound: chosen.hasSound && model.hasSound,
  };
  const set = (changed: Partial<VideoOptions>) => setChosen({ ...chosen, ...changed });
  const pick = (field: 'mode' | 'size' | 'aspectRatio', values: string[]) =>
    values.length > 0 && (
      <Choice
        label={t(`video.${field}`)}
        value={options[field]}
        onChange={(value) => set({ [field]: value })}
        options={asOptions(values)}
      />
    );
  return (
    <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[24rem_minmax(0,48rem)]">
      <Card>
        <VideoOrder
          keyId={key.chosen?.id}
          requestFor={(text) => videoRequest(model, options, text)}
          prompt={{ value: prompt, onChange: setPrompt, label: t('video.prompt') }}
          submitLabel={(price) => t('video.submit', { price })}
          onStarted={(id) => {
            void setTaskId(id);
            output.current?.scrollIntoView({ block: 'nearest' });
          }}
        >
          <div className="grid grid-cols-2 gap-3">
            <Choice
              label={t('model')}
              value={model.name}
              onChange={setName}
              options={asOptions(videoModels.map((offered) => offered.name))}
            />
            <KeySelect {...key} />
          </div>
          <div className="grid auto-cols-fr grid-flow-col gap-3">
            <Choice
              label={t('video.length')}
              value={options.seconds}
              onChange={(seconds) => set({ seconds })}
              options={model.seconds.map((seconds) => ({ value: seconds, label: t('video.seconds', { seconds }) }))}
            />
            {pick('mode', model.modes)}
            {pick('size', model.sizes)}
            {model.api !== 'sora' && options.firstFrameUrl.trim() === '' && pick('aspectRatio', ASPECT_RATIOS)}
          </div>
          <Field label={t('video.firstFrame')}>
            {(control) => (
              <Input
                {...control}
                inputMode="url"
                placeholder={t('video.firstFrameHint')}
                value={options.firstFrameUrl}
                onChange={({ target }) => set({ firstFrameUrl: target.value })}
              />
            )}
          </Field>
          {model.hasSound && (
            <Field inline label={t('video.sound')}>
              {(control) => (
                <Switch {...control} checked={options.hasSound} onChange={(hasSound) => set({ hasSound })} />
              )}
            </Field>
          )}
        </VideoOrder>
      </Card>
      <div className="grid grid-cols-1 gap-6">
        <div ref={output} className="scroll-mt-16">
          {taskId ? (
            <Result taskId={taskId} />
          ) : (
            <div className="grid aspect-video place-items-center rounded-lg border border-dashed">
              <EmptyState icon={Clapperboard} title={t('video.emptyTitle')} description={t('video.emptyDescription')} />
            </div>
          )}
        </div>
        <CurlSection request={videoRequest(model, options, prompt.trim())} />
      </div>
    </div>
  );
}
