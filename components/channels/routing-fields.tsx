import { useTranslations } from 'next-intl';
import { useWatch } from 'react-hook-form';
import { useApiQuery } from '@/components/api/hooks';
import { NumberField, TagsField, TextField } from '@/components/ui/form-fields';
import type { ChannelForm } from './form-values';

export function RoutingFields({ form: { control } }: { form: ChannelForm }) {
  const t = useTranslations('channels');
  const ratios = useApiQuery<Record<string, number>>('/api/admin/group-ratios');
  return (
    <>
      <div className="col-span-full grid grid-cols-1 gap-4 sm:grid-cols-3">
        {(['priority', 'weight', 'costRatio'] as const).map((name) => (
          <NumberField key={name} control={control} name={name} label={t(`fields.${name}`)} hint={t(`form.${name}`)} />
        ))}
      </div>
      <TagsField
        control={control}
        name="groups"
        label={t('fields.groups')}
        hint={t('form.groupsHint')}
        suggestions={Object.keys(ratios.data ?? {})}
      />
    </>
  );
}

export function ProxyField({ form, saved }: { form: ChannelForm; saved: string | null | undefined }) {
  const t = useTranslations('channels');
  const keepsSaved = useWatch({ control: form.control, name: 'proxyUrl' }) === '' && saved;
  const savedHint = t.rich('form.proxySaved', {
    remove: (text) => (
      <button type="button" className="link underline" onClick={() => form.setValue('proxyUrl', null)}>
        {text}
      </button>
    ),
  });
  return (
    <TextField
      control={form.control}
      name="proxyUrl"
      label={t('fields.proxy')}
      placeholder={keepsSaved || 'http://user:password@host:port'}
      hint={keepsSaved ? savedHint : t('form.proxyHint')}
      inputMode="url"
    />
  );
}
