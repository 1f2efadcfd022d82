'use client';

import { useTranslations } from 'next-intl';
import { api } from '@/components/api/client';
import { useApiMutation } from '@/components/api/hooks';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import type { checkLedger } from '@/lib/ledger/check';

export function LedgerCheckCard() {
  const t = useTranslations('settings.ledger');
  const check = useApiMutation(() => api.get<Awaited<ReturnType<typeof checkLedger>>>('/api/admin/ledger/check'));
  return (
    <Card
      title={t('title')}
      description={t('description')}
      actions={
        <Button loading={check.isPending} onClick={() => check.mutate()}>
          {t('run')}
        </Button>
      }
    >
      {check.data?.ok && <Alert tone="success">{t('ok')}</Alert>}
      {check.data?.ok === false && (
        <>
          <Alert tone="danger">{t('problems')}</Alert>
          <CodeBlock code={check.data.problems.join('\n')} />
        </>
      )}
    </Card>
  );
}
