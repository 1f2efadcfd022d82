'use client';

import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { withQuery } from '@/components/api/client';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { Drawer, type DrawerControls } from '@/components/ui/drawer';
import { Field } from '@/components/ui/field';
import { Segmented } from '@/components/ui/toggles';
import { own } from '@/lib/pricing/fields';
import { DraftCalculator } from '../calculator/draft-calculator';
import { CURRENCY_OPTIONS } from '../editing/price-input';
import { usePricing } from '../pricing-context';
import { PriceSheet } from '../video-grid';
import { ModelPriceInput } from './model-price-input';
import { ScalesEditor } from './scales-editor';

export function ModelDrawer({ model, drawer }: { model: string; drawer: DrawerControls }) {
  const t = useTranslations('pricing');
  const common = useTranslations('common');
  const { book, draftBook, videoModels, currencyFor, edit, termsIn } = usePricing();
  const terms = termsIn(draftBook, model);
  const ruleId = terms?.ruleId;
  const isVideo = videoModels.includes(model) || [book, draftBook].some(({ videoScales }) => own(videoScales, model));
  const ruleHref = ruleId ? `/admin/pricing/rules/${ruleId}` : withQuery('/admin/pricing/rules/new', { model });

  return (
    <Drawer
      {...drawer}
      size="xl"
      title={model}
      description={t('models.drawerHint')}
      footer={
        <>
          <Button asChild>
            <Link href={ruleHref}>{t(ruleId ? 'rules.edit' : 'models.addRule')}</Link>
          </Button>
          <Button variant="primary" onClick={drawer.onClose}>
            {common('done')}
          </Button>
        </>
      }
    >
      <div key={model} className="grid grid-cols-1 items-start gap-6 md:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="grid grid-cols-1 gap-6">
          {ruleId !== undefined && <Alert>{t('models.ruleWins', { ruleId })}</Alert>}
          <div className="grid grid-cols-[minmax(0,17rem)_auto] gap-3">
            <ModelPriceInput model={model} />
            <Field label={t('facts.currency')}>
              {() => (
                <Segmented
                  label={t('facts.currency')}
                  options={CURRENCY_OPTIONS}
                  value={currencyFor(model)}
                  onChange={(currency) => edit({ modelCurrencies: { [model]: currency === 'USD' ? null : currency } })}
                />
              )}
            </Field>
          </div>
          {terms && (
            <Section title={t('models.resulting')} description={t('models.beforeRatio')}>
              <PriceSheet terms={terms} />
            </Section>
          )}
          {isVideo && <ScalesEditor model={model} />}
        </div>
        <DraftCalculator isModelFixed draft={draftBook} model={model} className="md:sticky md:top-0" />
      </div>
    </Drawer>
  );
}
