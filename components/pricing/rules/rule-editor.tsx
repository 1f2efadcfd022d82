'use client';

import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useWatch } from 'react-hook-form';
import { useIssueMessages } from '@/components/i18n/issue-messages';
import { Button } from '@/components/ui/button';
import { Card, Section } from '@/components/ui/card';
import { Form, useApiForm } from '@/components/ui/form';
import { applyChanges, type PriceChanges } from '@/lib/pricing/changes';
import { canonicalJson } from '@/lib/pricing/diff';
import { nameSchema } from '@/lib/pricing/fields';
import { KIND_BY_MODEL_TYPE } from '@/lib/pricing/rule-config';
import { configObjectSchema, type RuleInput, ruleSchema } from '@/lib/pricing/rule-input';
import { rateWarnings } from '@/lib/pricing/warnings';
import { DraftCalculator } from '../calculator/draft-calculator';
import { recordOf, valueAt } from '../editing/document';
import { DocumentContext } from '../editing/document-fields';
import { JsonEditor } from '../editing/json-editor';
import { issuesOf, useJsonText } from '../editing/json-text';
import { usePricing } from '../pricing-context';
import { ReviewDialog } from '../review/review-dialog';
import { WarningList } from '../review/warning-list';
import { SaveBar } from '../save-bar';
import { ConfigFields } from './config-fields';
import { useAsksBeforeLeaving } from './leaving';
import { RuleFields } from './rule-fields';

const RULES_HREF = '/admin/pricing/rules';

/** The prices being edited, as if they were in force now, whatever else of the rule is still missing. */
function useDraftRule({ id, model: typedModel, modelType, currency, pricingConfig }: RuleInput) {
  const { book, now, nextRuleId, termsIn } = usePricing();
  const model = nameSchema.safeParse(typedModel).data ?? '…';
  const rule = { model, modelType, currency, pricingConfig };
  const { error } = ruleSchema.safeParse(rule, { error: useIssueMessages() });
  const draft = error ? undefined : applyChanges({ ...book, rules: [] }, { rules: [rule] }, now, id ?? nextRuleId);
  const issues = issuesOf(error).map(({ path, message }) => ({ path: path.slice(1), message }));
  return { model, draft, issues, terms: draft && termsIn(draft, model), saved: termsIn(book, model) };
}

export function RuleEditor({ initial }: { initial: RuleInput }) {
  const t = useTranslations('pricing');
  const common = useTranslations('common');
  const router = useRouter();
  const [baseVersion] = useState(usePricing().book.version);
  const [changes, setChanges] = useState<PriceChanges>();
  const [isSaved, setSaved] = useState(false);
  const form = useApiForm({
    schema: ruleSchema,
    defaultValues: initial,
    submit: async (rule) => setChanges({ rules: [rule] }),
  });
  useWatch({ control: form.control });
  const values = form.getValues();
  const { pricingConfig: document, currency } = values;
  const kind = KIND_BY_MODEL_TYPE[values.modelType];
  const { model, draft, terms, saved, ...checked } = useDraftRule(values);
  const isNew = initial.id === undefined;
  const isDirty = canonicalJson(values) !== canonicalJson(initial);
  useAsksBeforeLeaving(isDirty && !isSaved, t('rules.leave'));

  // A new rule is not scolded for what has yet to be filled in.
  const isFilled = (path: readonly PropertyKey[]) => [valueAt(document, path.map(String)) ?? []].flat().length > 0;
  const issues = checked.issues.filter(({ path }) => !isNew || form.formState.isSubmitted || isFilled(path));
  const onChange = (next: unknown) => form.setValue('pricingConfig', recordOf(next));
  const hints = { quotedNumbers: true, currencyAt: () => currency };
  const json = useJsonText({ value: document, schema: configObjectSchema, onChange, issues, hints });
  const status = json.problems.length > 0 ? 'broken' : isDirty || isNew ? 'unsaved' : 'unchanged';

  return (
    <Form form={form} className="gap-5">
      <RuleFields form={form} />
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[minmax(0,1fr)_20rem] min-[87.5rem]:grid-cols-[minmax(0,1fr)_20rem_20rem]">
        <div data-field="pricingConfig" className="lg:row-span-2 min-[87.5rem]:row-span-1">
          <Card title={t(`kinds.${kind}`)} description={t(`kindHints.${kind}`)}>
            <DocumentContext value={{ document, onChange, issues, currency }}>
              <ConfigFields kind={kind} terms={terms} saved={saved} />
            </DocumentContext>
          </Card>
        </div>
        <Section
          title="pricingConfig"
          description={t('rules.jsonHint')}
          className="min-[87.5rem]:sticky min-[87.5rem]:top-16 min-[87.5rem]:pt-4"
        >
          <JsonEditor json={json} label={t('rules.json')} />
        </Section>
        <div className="grid grid-cols-1 gap-3 lg:sticky lg:top-16">
          <WarningList warnings={terms ? rateWarnings(saved, terms) : []} />
          <DraftCalculator isModelFixed draft={draft} model={model} />
        </div>
      </div>
      <SaveBar status={t(`rules.status.${status}`)} isBlocked={status === 'broken'}>
        <Button asChild>
          <Link data-discards href={RULES_HREF}>
            {common('cancel')}
          </Link>
        </Button>
        <Button type="submit" variant="primary" loading={isSaved} disabled={json.isUnread || status === 'unchanged'}>
          {t('draft.review')}
        </Button>
      </SaveBar>
      {changes && (
        <ReviewDialog
          changes={changes}
          baseVersion={baseVersion}
          onClose={() => setChanges(undefined)}
          onSaved={() => {
            setSaved(true);
            router.push(RULES_HREF);
          }}
        />
      )}
    </Form>
  );
}
