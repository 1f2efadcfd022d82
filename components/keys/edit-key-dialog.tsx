import { useTranslations } from 'next-intl';
import { api } from '@/components/api/client';
import { edited } from '@/components/api/edited';
import { Dialog } from '@/components/ui/dialog';
import { Form, useApiForm } from '@/components/ui/form';
import { KeyFields } from './key-fields';
import { keyBody, keyFormSchema, keyValues } from './key-values';
import type { Key } from './types';

interface EditKeyDialogProps {
  apiKey: Key;
  path: string;
  readOnly: boolean;
  onClose: () => void;
}

export function EditKeyDialog({ apiKey, path, readOnly, onClose }: EditKeyDialogProps) {
  const common = useTranslations('common');
  const saved = keyValues(apiKey.user.username, apiKey);
  const form = useApiForm({
    schema: keyFormSchema,
    defaultValues: saved,
    submit: (values) => api.patch(path, edited(keyBody(saved), keyBody(values))),
    success: common('saved'),
    onSuccess: onClose,
  });
  return (
    <Dialog title={apiKey.name} description={<code>{apiKey.hint}</code>} onClose={onClose}>
      <Form form={form} submitLabel={readOnly ? undefined : common('save')} onCancel={onClose}>
        <KeyFields control={form.control} usedQuota={apiKey.usedQuota} disabled={readOnly} />
      </Form>
    </Dialog>
  );
}
