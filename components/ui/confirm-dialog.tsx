'use client';

import { useTranslations } from 'next-intl';
import { useErrorText } from '@/components/api/error-text';
import { useApiMutation } from '@/components/api/hooks';
import { Alert } from './alert';
import { Button } from './button';
import { Dialog, type DialogProps } from './dialog';

interface ConfirmDialogProps extends Omit<DialogProps, 'footer' | 'size'> {
  confirmLabel: string;
  /** The change itself. The dialog closes when it succeeds, and says why if it fails. */
  onConfirm: () => Promise<unknown>;
  /** Shown as a toast. */
  success?: string;
  danger?: boolean;
}

/** Asks before something that cannot be undone. Name the thing in the title, and what is lost in the description. */
export function ConfirmDialog({ confirmLabel, onConfirm, success, danger, children, ...dialog }: ConfirmDialogProps) {
  const t = useTranslations('common');
  const errorText = useErrorText();
  const change = useApiMutation(onConfirm, { success, onSuccess: () => dialog.onClose(), inlineError: true });
  function close() {
    change.reset();
    dialog.onClose();
  }
  return (
    <Dialog
      {...dialog}
      size="sm"
      onClose={close}
      footer={
        <>
          <Button onClick={close}>{t('cancel')}</Button>
          <Button variant={danger ? 'danger' : 'primary'} loading={change.isPending} onClick={() => change.mutate()}>
            {confirmLabel}
          </Button>
        </>
      }
    >
      {children}
      {change.error && <Alert tone="danger">{errorText(change.error)}</Alert>}
    </Dialog>
  );
}
