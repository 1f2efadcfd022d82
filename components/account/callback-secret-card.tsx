import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { api } from '@/components/api/client';
import { useApiMutation } from '@/components/api/hooks';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Copyable } from '@/components/ui/copy-button';

const PATH = '/api/user/callback-secret';

export function CallbackSecretCard() {
  const t = useTranslations('account.callback');
  const [secret, setSecret] = useState<string>();
  const [isAsking, setAsking] = useState(false);
  const show = async (reply: Promise<{ secret: string }>) => setSecret((await reply).secret);
  const reveal = useApiMutation(() => show(api.get(PATH)));

  return (
    <Card title={t('title')} description={t('description')}>
      <div className="mt-auto flex flex-wrap items-center gap-2">
        <div className="mr-auto min-w-0">
          {secret ? <Copyable text={secret} /> : <code className="text-muted text-xs">whsec_••••••••</code>}
        </div>
        <Button loading={reveal.isPending} onClick={() => (secret ? setSecret(undefined) : reveal.mutate())}>
          {t(secret ? 'hide' : 'reveal')}
        </Button>
        <Button onClick={() => setAsking(true)}>{t('replace')}</Button>
      </div>
      {isAsking && (
        <ConfirmDialog
          danger
          title={t('replaceTitle')}
          description={t('replaceDescription')}
          confirmLabel={t('replace')}
          onConfirm={() => show(api.post(PATH))}
          onClose={() => setAsking(false)}
        />
      )}
    </Card>
  );
}
