import { useTranslations } from 'next-intl';
import { ReceiptView } from '@/components/receipts/receipt-view';
import { cn } from '@/components/ui/cn';
import { Money } from '@/components/ui/money';
import { Tabs } from '@/components/ui/tabs';
import { isOpen } from '@/lib/tasks/model';
import type { TaskDetail } from './types';

/** What was charged up front, what changed when the task ended, and the receipts behind both. */
export function TaskCharges({ task }: { task: TaskDetail }) {
  const t = useTranslations('tasks.charges');
  const { status, quota, upfrontQuota, upfrontReceipt, finalReceipt } = task;
  if (!upfrontReceipt) return <p className="text-muted">{t('none')}</p>;
  const change = quota - upfrontQuota;
  const steps = [
    { name: 'upfront', amount: <Money quota={upfrontQuota} /> },
    {
      name: status === 'failed' ? 'refund' : 'adjustment',
      amount: change === 0 ? t(isOpen(status) ? 'pending' : 'unchanged') : <Money quota={change} signed />,
    },
    { name: 'net', amount: <Money quota={quota} /> },
  ] as const;
  return (
    <>
      <dl data-testid="charges" className="grid grid-cols-3 divide-x rounded-lg border">
        {steps.map(({ name, amount }) => (
          <div key={name} className="min-w-0 px-3 py-2 text-right">
            <dt className="text-muted text-xs">{t(name)}</dt>
            <dd className={cn('text-base', name === 'net' && 'font-semibold')}>{amount}</dd>
          </div>
        ))}
      </dl>
      {finalReceipt && change !== 0 ? (
        <Tabs
          label={t('receipts')}
          tabs={[
            { value: 'final', label: t('final'), content: <ReceiptView receipt={finalReceipt} /> },
            { value: 'upfront', label: t('upfront'), content: <ReceiptView receipt={upfrontReceipt} /> },
          ]}
        />
      ) : (
        <ReceiptView receipt={finalReceipt ?? upfrontReceipt} />
      )}
    </>
  );
}
