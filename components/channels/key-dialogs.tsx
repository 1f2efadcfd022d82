import { useTranslations } from 'next-intl';
import { toast } from 'sonner';
import { z } from 'zod';
import { api } from '@/components/api/client';
import { Dialog } from '@/components/ui/dialog';
import { Form, useApiForm } from '@/components/ui/form';
import { TextareaField, TextField } from '@/components/ui/form-fields';
import { keyPatchSchema } from '@/lib/channels/schemas';
import { STATUS } from '@/lib/status';
import { keyLines } from './form-values';

interface KeyDialogProps {
  path: string;
  onClose: () => void;
}

export function AddKeysDialog({ path, isKling, onClose }: KeyDialogProps & { isKling: boolean }) {
  const t = useTranslations('channels.keys');
  const form = useApiForm({
    schema: z.object({ keys: keyLines }),
    defaultValues: { keys: '' },
    submit: (values) => api.post<{ added: number }>(path, values),
    onSuccess({ added }) {
      toast.success(t('added', { count: added }));
      onClose();
    },
  });
  return (
    <Dialog title={t('add')} onClose={onClose}>
      <Form form={form} submitLabel={t('add')} onCancel={onClose}>
        <TextareaField
          control={form.control}
          name="keys"
          label={t('title')}
          hint={t(isKling ? 'klingHint' : 'hint')}
          rows={5}
          spellCheck={false}
          className="[&_textarea]:font-mono"
        />
      </Form>
    </Dialog>
  );
}

export function DisableKeyDialog({ path, hint, onClose }: KeyDialogProps & { hint: string }) {
  const t = useTranslations('channels');
  const form = useApiForm({
    schema: keyPatchSchema,
    defaultValues: { status: STATUS.disabled, reason: '' },
    submit: (values) => api.patch(path, values),
    onSuccess: onClose,
  });
  return (
    <Dialog title={t('keys.disableTitle', { hint })} description={t('keys.takenOut')} size="sm" onClose={onClose}>
      <Form form={form} submitLabel={t('disable')} onCancel={onClose}>
        <TextField control={form.control} name="reason" label={t('keys.reason')} />
      </Form>
    </Dialog>
  );
}
