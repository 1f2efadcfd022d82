import { ListPlus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useWatch } from 'react-hook-form';
import { api } from '@/components/api/client';
import { useErrorText } from '@/components/api/error-text';
import { useApiMutation } from '@/components/api/hooks';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { TagsField } from '@/components/ui/form-fields';
import type { ChannelType } from '@/lib/channels/types';
import { MODEL_CHANNEL_TYPES } from '@/lib/vendors/address';
import { type ChannelForm, keysIn } from './form-values';
import { CHANNELS_PATH } from './types';

interface ModelsFieldProps {
  form: ChannelForm;
  channelId: number | undefined;
  type: ChannelType;
}

/** The models that a channel serves, with the vendor's own list to pick from. */
export function ModelsField({ form, channelId, type }: ModelsFieldProps) {
  const t = useTranslations('channels');
  const errorText = useErrorText();
  const chosen = useWatch({ control: form.control, name: 'models' });

  async function askVendor(): Promise<{ models: string[] } | null> {
    if (channelId) return api.get(`${CHANNELS_PATH}/${channelId}/models`);
    if (!(await form.trigger(['baseUrl', 'keys', 'proxyUrl'], { shouldFocus: true }))) return null;
    const { baseUrl, keys, proxyUrl, config } = form.getValues();
    const optional = { proxyUrl: proxyUrl?.trim() || null, config: config.apiVersion.trim() ? config : undefined };
    return api.post(`${CHANNELS_PATH}/models`, { type, baseUrl: baseUrl.trim(), key: keysIn(keys)[0], ...optional });
  }
  const listed = useApiMutation(askVendor, { inlineError: true });
  const offered = listed.data?.models.filter((model) => !chosen.includes(model)) ?? [];
  const add = (models: string[]) => form.setValue('models', [...chosen, ...models], { shouldValidate: true });

  return (
    <div className="col-span-full grid grid-cols-1 gap-2">
      <TagsField
        control={form.control}
        name="models"
        label={t('fields.models')}
        hint={t('form.modelsHint')}
        suggestions={offered}
      />
      {MODEL_CHANNEL_TYPES.some((listing) => listing === type) && (
        <div className="flex flex-wrap items-center gap-2">
          <Button size="sm" icon={ListPlus} loading={listed.isPending} onClick={() => listed.mutate()}>
            {t('form.fetchModels')}
          </Button>
          {offered.length > 0 && (
            <Button size="sm" onClick={() => add(offered)}>
              {t('form.addAll', { count: offered.length })}
            </Button>
          )}
          {listed.data && offered.length === 0 && <span className="text-muted">{t('form.noNewModels')}</span>}
        </div>
      )}
      {listed.error && <Alert tone="danger">{errorText(listed.error)}</Alert>}
      {offered.length > 0 && (
        <div className="flex max-h-32 flex-wrap gap-1 overflow-y-auto">
          {offered.map((model) => (
            <button
              key={model}
              type="button"
              onClick={() => add([model])}
              className="h-6 max-w-full truncate rounded-sm border border-line-strong border-dashed px-1.5 text-xs -outline-offset-2 hover:bg-hover"
            >
              + {model}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
