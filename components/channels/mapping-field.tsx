import { ArrowRight, Plus, X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useFieldArray } from 'react-hook-form';
import { Button, IconButton } from '@/components/ui/button';
import { TextField } from '@/components/ui/form-fields';
import type { ChannelForm } from './form-values';

/** Pairs of a client's name for a model and the vendor's. */
export function MappingField({ form: { control }, isAzure }: { form: ChannelForm; isAzure: boolean }) {
  const t = useTranslations('channels');
  const common = useTranslations('common');
  const { fields, append, remove } = useFieldArray({ control, name: 'modelMapping' });
  const labels = { from: t('form.mapFrom'), to: t(isAzure ? 'form.mapToDeployment' : 'form.mapTo') };
  const box = (index: number, side: keyof typeof labels) => (
    <TextField
      control={control}
      name={`modelMapping.${index}.${side}`}
      label={labels[side]}
      placeholder={labels[side]}
      hideLabel
    />
  );
  return (
    <fieldset className="col-span-full grid min-w-0 grid-cols-1 gap-2">
      <legend className="font-medium">{t('fields.modelMapping')}</legend>
      <p className="text-muted text-xs">{t(isAzure ? 'form.deploymentHint' : 'form.mappingHint')}</p>
      {fields.map(({ id }, index) => (
        <div key={id} className="grid grid-cols-[1fr_auto_1fr_auto] items-start gap-2">
          {box(index, 'from')}
          <ArrowRight aria-hidden className="mt-2.25 size-3.5 text-muted" />
          {box(index, 'to')}
          <IconButton label={common('remove')} icon={X} onClick={() => remove(index)} className="mt-0.5" />
        </div>
      ))}
      <Button size="sm" icon={Plus} onClick={() => append({ from: '', to: '' })} className="w-fit">
        {t('form.addMapping')}
      </Button>
    </fieldset>
  );
}
