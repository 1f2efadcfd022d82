import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { api } from '@/components/api/client';
import { useApiMutation } from '@/components/api/hooks';
import { Status } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { SecretDialog } from '@/components/ui/secret-dialog';

const PATH = '/api/user/access-token';

export function AccessTokenCard({ exists }: { exists: boolean }) {
  const t = useTranslations('account.token');
  const [asking, setAsking] = useState<'replace' | 'revoke'>();
  const [token, setToken] = useState<string>();
  const issue = async () => setToken((await api.post<{ token: string }>(PATH)).token);
  const create = useApiMutation(issue);

  return (
    <Card title={t('title')} description={t('description')}>
      <div className="mt-auto flex flex-wrap items-center gap-2">
        <Status tone={exists ? 'success' : 'neutral'} className="mr-auto">
          {t(exists ? 'exists' : 'none')}
        </Status>
        {exists && <Button onClick={() => setAsking('revoke')}>{t('revoke.action')}</Button>}
        <Button loading={create.isPending} onClick={() => (exists ? setAsking('replace') : create.mutate())}>
          {t(exists ? 'replace.action' : 'create')}
        </Button>
      </div>
      {asking && (
        <ConfirmDialog
          danger
          title={t(`${asking}.title`)}
          description={t('stopsWorking')}
          confirmLabel={t(`${asking}.action`)}
          onConfirm={asking === 'replace' ? issue : () => api.delete(PATH)}
          onClose={() => setAsking(undefined)}
        />
      )}
      {token && !asking && (
        <SecretDialog title={t('made')} secret={token} onClose={() => setToken(undefined)}>
          <CodeBlock code={`curl ${location.origin}/api/user/self -H "Authorization: Bearer $TOKEN"`} />
        </SecretDialog>
      )}
    </Card>
  );
}
