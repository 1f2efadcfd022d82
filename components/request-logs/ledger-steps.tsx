import { useTranslations } from 'next-intl';
import { useLabels } from '@/components/i18n/labels';
import { DataTable } from '@/components/ui/data-table';
import { Money } from '@/components/ui/money';
import type { RequestDetail } from './types';

const change = (quota: number) =>
  quota === 0 ? <span className="text-muted">—</span> : <Money quota={quota} signed />;

/** How one request moved the balance, entry by entry. */
export function LedgerSteps({ entries }: { entries: RequestDetail['entries'] }) {
  const t = useTranslations('requestLog');
  const kindLabel = useLabels((messages) => messages.requestLog.entryKinds);
  return (
    <DataTable
      label={t('sections.ledger')}
      list={{ items: entries }}
      rowId={(entry) => entry.id}
      columns={[
        { id: 'kind', header: t('ledger.entry'), cell: (entry) => kindLabel(entry.kind) },
        { id: 'held', header: t('ledger.held'), cell: (entry) => change(entry.heldDelta), align: 'right' },
        { id: 'change', header: t('ledger.change'), cell: (entry) => change(entry.quotaDelta), align: 'right' },
        {
          id: 'after',
          header: t('ledger.after'),
          cell: (entry) => <Money quota={entry.balanceAfter} />,
          align: 'right',
          hideBelow: 'sm',
        },
      ]}
    />
  );
}
