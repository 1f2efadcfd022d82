'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useWatch } from 'react-hook-form';
import { api } from '@/components/api/client';
import { Dialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Form, useApiForm } from '@/components/ui/form';
import { TextareaField, TextField } from '@/components/ui/form-fields';
import { Select } from '@/components/ui/input';
import { CHANNEL_PRESETS, type ChannelPreset } from '@/lib/vendors/presets';
import { channelFormSchema, presetValues, savedValues } from './form-values';
import { MappingField } from './mapping-field';
import { ModelsField } from './models-field';
import { ProxyField, RoutingFields } from './routing-fields';
import { CHANNELS_PATH, type ChannelDetail } from './types';

const OTHER: ChannelPreset = { id: 'other', name: '', type: 'openai', baseUrl: '', keyExample: '', models: [] };
const PRESETS = [...CHANNEL_PRESETS, OTHER];

interface ChannelDialogProps {
  /** Leave it out to add a channel. */
  channel?: ChannelDetail;
  onClose: () => void;
  onSaved: (id: number) => void;
}

export function ChannelDialog({ channel, onClose, onSaved }: ChannelDialogProps) {
  const t = useTranslations('channels');
  const common = useTranslations('common');
  const [preset, setPreset] = useState(channel ? OTHER : (PRESETS[0] ?? OTHER));
  const form = useApiForm({
    schema: channelFormSchema(!channel),
    defaultValues: channel ? savedValues(channel) : presetValues(preset),
    submit: ({ type, ...fields }) =>
      channel
        ? api.patch<{ id: number }>(`${CHANNELS_PATH}/${channel.id}`, fields)
        : api.post<{ id: number }>(CHANNELS_PATH, { type, ...fields }),
    success: channel ? common('saved') : t('added'),
    onSuccess: ({ id }) => onSaved(id),
  });
  const { control } = form;
  const type = useWatch({ control, name: 'type' });

  function choosePreset(id: string) {
    const chosen = PRESETS.find((other) => other.id === id) ?? OTHER;
    const { name, keys } = form.getValues();
    setPreset(chosen);
    form.reset({ ...presetValues(chosen), keys, name: name === preset.name ? chosen.name : name });
  }

  return (
    <Dialog title={channel ? t('editNamed', { name: channel.name }) : t('add')} size="lg" onClose={onClose}>
      <Form form={form} submitLabel={channel ? common('save') : t('add')} onCancel={onClose} className="sm:grid-cols-2">
        {!channel && (
          <Field label={t('form.vendor')} hint={t(`typeHints.${type}`)}>
            {(aria) => (
              <Select
                {...aria}
                value={preset.id}
                onChange={choosePreset}
                options={PRESETS.map(({ id, name }) => ({ value: id, label: name || t('form.otherVendor') }))}
              />
            )}
          </Field>
        )}
        <TextField control={control} name="name" label={t('fields.name')} />
        <TextField
          control={control}
          name="baseUrl"
          label={t('fields.baseUrl')}
          placeholder={preset.baseUrlExample}
          inputMode="url"
          className={channel || type === 'azure' ? undefined : 'col-span-full'}
        />
        {type === 'azure' && (
          <TextField
            control={control}
            name="config.apiVersion"
            label={t('fields.apiVersion')}
            hint={t('form.apiVersionHint')}
          />
        )}
        {!channel && (
          <TextareaField
            control={control}
            name="keys"
            label={t('keys.title')}
            hint={t(type === 'kling' ? 'keys.klingHint' : 'keys.hint')}
            placeholder={preset.keyExample}
            rows={2}
            spellCheck={false}
            className="col-span-full [&_textarea]:font-mono"
          />
        )}
        <ModelsField form={form} channelId={channel?.id} type={type} />
        <MappingField form={form} isAzure={type === 'azure'} />
        <hr className="col-span-full" />
        <RoutingFields form={form} />
        <ProxyField form={form} saved={channel?.proxy} />
      </Form>
    </Dialog>
  );
}
