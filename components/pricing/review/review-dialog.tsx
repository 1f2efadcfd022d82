'use client';

import { useQueryClient } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useMemo, useState } from 'react';
import { api, RequestError } from '@/components/api/client';
import { useErrorText } from '@/components/api/error-text';
import { Alert } from '@/components/ui/alert';
import { Dialog, InDialogFooter } from '@/components/ui/dialog';
import { Form, useApiForm } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { applyChanges, type PriceChanges, saveChangesSchema } from '@/lib/pricing/changes';
import { diffBooks } from '@/lib/pricing/diff';
import { draftWarnings } from '@/lib/pricing/warnings';
import { PRICES_PATH, usePricing } from '../pricing-context';
import { BacktestPanel } from './backtest-panel';
import { DifferenceList } from './difference-list';
import { WarningList } from './warning-list';

interface ReviewDialogProps {
  changes: PriceChanges;
  /** The version that the changes were made on. */
  baseVersion: number;
  onClose: () => void;
  onSaved?: () => void;
}

function usePreview(changes: PriceChanges) {
  const { book, now, nextRuleId } = usePricing();
  return useMemo(() => {
    try {
      const draft = applyChanges(book, changes, now, nextRuleId);
      return { draft, differences: diffBooks(book, draft), warnings: draftWarnings(book, draft, now) };
    } catch (error) {
      return { error };
    }
  }, [book, changes, now, nextRuleId]);
}

/** The one way from any editor to a new version: what changes, what looks wrong, and what it would have earned. */
export function ReviewDialog({ changes, baseVersion, onClose, onSaved }: ReviewDialogProps) {
  const t = useTranslations('pricing.review');
  const errorText = useErrorText();
  const queryClient = useQueryClient();
  const { book } = usePricing();
  const preview = usePreview(changes);
  const [hasClashed, setClashed] = useState(false);
  const reloadBook = () => queryClient.refetchQueries({ queryKey: [PRICES_PATH] });

  const form = useApiForm({
    schema: saveChangesSchema.pick({ note: true }),
    defaultValues: { note: '' },
    async submit({ note }) {
      try {
        await api.patch(PRICES_PATH, { changes, note, baseVersion: hasClashed ? book.version : baseVersion });
      } catch (error) {
        if (error instanceof RequestError && error.code === 'stale_version') {
          await reloadBook();
          setClashed(true);
        }
        throw error;
      }
      // Before the draft is dropped, so that the old prices do not flash up.
      await reloadBook();
    },
    success: t('saved'),
    onSuccess() {
      onClose();
      onSaved?.();
    },
  });

  return (
    <Dialog readFirst size="lg" title={t('title')} description={t('description')} onClose={onClose}>
      {preview.draft ? (
        <>
          <WarningList warnings={preview.warnings} />
          <DifferenceList differences={preview.differences} book={preview.draft} />
          <BacktestPanel changes={changes} />
          <Form form={form} submitLabel={t(hasClashed ? 'saveOver' : 'save')} onCancel={onClose}>
            <TextField control={form.control} name="note" label={t('note')} placeholder={t('noteExample')} />
            {hasClashed && (
              <InDialogFooter>
                <Alert tone="warning" className="w-full">
                  {t('clashed')}
                </Alert>
              </InDialogFooter>
            )}
          </Form>
        </>
      ) : (
        <Alert tone="danger">{errorText(preview.error)}</Alert>
      )}
    </Dialog>
  );
}
