'use client';

import { useTranslations } from 'next-intl';
import { z } from 'zod';
import { Dialog } from '@/components/ui/dialog';
import { Form, useApiForm } from '@/components/ui/form';
import { FormField, TextField } from '@/components/ui/form-fields';
import { nameSchema, own, priceSchema } from '@/lib/pricing/fields';
import { PriceInput } from '../editing/price-input';
import { usePricing } from '../pricing-context';
import type { MapSection } from './bulk-changes';

interface AddNameDialogProps {
  section: MapSection;
  onAdded: (name: string) => void;
  onClose: () => void;
}

export function AddNameDialog({ section, onAdded, onClose }: AddNameDialogProps) {
  const t = useTranslations('pricing.table');
  const { draftBook, edit } = usePricing();
  const isNew = (name: string) => own(draftBook[section], name) === undefined;
  const form = useApiForm({
    schema: z.object({ name: z.string().trim().pipe(nameSchema).refine(isNew, t('exists')), value: priceSchema }),
    defaultValues: { name: '' },
    async submit({ name, value }) {
      edit({ [section]: { [name]: value } });
      onAdded(name);
      onClose();
    },
  });
  return (
    <Dialog size="sm" title={t(`${section}.add`)} onClose={onClose}>
      <Form form={form} submitLabel={t('addToDraft')} onCancel={onClose}>
        <TextField control={form.control} name="name" label={t(`${section}.name`)} />
        <FormField control={form.control} name="value" label={t(`${section}.value`)} hint={t(`${section}.valueHint`)}>
          {(bound) =>
            section === 'modelPrices' ? (
              <PriceInput {...bound} currency="USD" trailing="USD" />
            ) : (
              <PriceInput {...bound} leading="×" />
            )
          }
        </FormField>
      </Form>
    </Dialog>
  );
}
