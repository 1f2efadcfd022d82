'use client';

import { RefreshCw, Undo2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { toast } from 'sonner';
import type { POST as pollTask } from '@/app/api/admin/tasks/[id]/poll/route';
import { api } from '@/components/api/client';
import { useApiMutation } from '@/components/api/hooks';
import { useLabels } from '@/components/i18n/labels';
import { usePhrase } from '@/components/i18n/phrases';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Form, useApiForm } from '@/components/ui/form';
import { TextareaField } from '@/components/ui/form-fields';
import { useFormatQuota } from '@/components/ui/money';
import type { RouteData } from '@/lib/http/route';
import { failTaskSchema } from '@/lib/tasks/model';
import { taskPath } from './paths';
import type { OperatorTask } from './types';

function FailDialog({ task, onClose }: { task: OperatorTask; onClose: () => void }) {
  const t = useTranslations('tasks.fail');
  const amount = useFormatQuota()(task.quota);
  const form = useApiForm({
    schema: failTaskSchema,
    defaultValues: { reason: '' },
    submit: (values) => api.post(`${taskPath('admin', task.id)}/fail`, values),
    success: t('done'),
    onSuccess: onClose,
  });
  return (
    <Dialog
      size="sm"
      onClose={onClose}
      title={t('title')}
      description={t('description', { amount, user: task.username })}
    >
      <Form form={form} submitLabel={t('action')} onCancel={onClose} danger>
        <TextareaField control={form.control} name="reason" label={t('reason')} hint={t('reasonHint')} autoFocus />
      </Form>
    </Dialog>
  );
}

/** What an operator can do about an open task. */
export function OperatorActions({ task }: { task: OperatorTask }) {
  const t = useTranslations('tasks');
  const phrase = usePhrase();
  const statusLabel = useLabels((messages) => messages.tasks.statuses);
  const [isFailing, setFailing] = useState(false);
  const poll = useApiMutation(() => api.post<RouteData<typeof pollTask>>(`${taskPath('admin', task.id)}/poll`), {
    onSuccess: ({ status, problem }) =>
      problem
        ? toast.warning(t('poll.problem', { problem: phrase(problem) }))
        : toast.success(t('poll.done', { status: statusLabel(status) })),
  });
  return (
    <>
      <Button icon={RefreshCw} loading={poll.isPending} onClick={() => poll.mutate()}>
        {t('poll.action')}
      </Button>
      <Button icon={Undo2} onClick={() => setFailing(true)}>
        {t('fail.action')}
      </Button>
      {isFailing && <FailDialog task={task} onClose={() => setFailing(false)} />}
    </>
  );
}

/** Why an operator should look at a task. */
export function OperatorAlerts({ task }: { task: OperatorTask }) {
  const t = useTranslations('tasks');
  const reasonLabel = useLabels((messages) => messages.tasks.attention);
  const formatQuota = useFormatQuota();
  const dismiss = useApiMutation(() => api.post(`${taskPath('admin', task.id)}/dismiss`));
  const dismissButton = (
    <Button size="sm" loading={dismiss.isPending} onClick={() => dismiss.mutate()}>
      {t('dismiss')}
    </Button>
  );
  return (
    <>
      {task.attention && (
        <Alert tone="warning" title={t('flags.attention')} action={dismissButton}>
          {reasonLabel(task.attention)}
        </Alert>
      )}
      {task.soldBelowCost && (
        <Alert tone="warning" title={t('flags.belowCost')}>
          {t('belowCost', { cost: formatQuota(task.costQuota ?? 0), charge: formatQuota(task.quota) })}
        </Alert>
      )}
    </>
  );
}
