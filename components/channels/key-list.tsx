import { Plus, Stethoscope } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { api } from '@/components/api/client';
import { useApiMutation } from '@/components/api/hooks';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { AddKeysDialog } from './key-dialogs';
import { KeyRow } from './key-row';
import { CHANNELS_PATH, type ChannelDetail, type ChannelTest } from './types';

export function KeyList({ channel: { id, type, keys } }: { channel: ChannelDetail }) {
  const t = useTranslations('channels.keys');
  const path = `${CHANNELS_PATH}/${id}`;
  const [isAdding, setAdding] = useState(false);
  const test = useApiMutation((keyId: number | undefined) => api.post<ChannelTest>(`${path}/test`, { keyId }));
  const reorder = useApiMutation((ids: number[]) => api.patch(`${path}/keys`, { ids }));
  const results = test.data?.keys ?? [];

  function mover(keyId: number, to: number) {
    const others = keys.map((key) => key.id).filter((other) => other !== keyId);
    return keys[to] && (() => reorder.mutate([...others.slice(0, to), keyId, ...others.slice(to)]));
  }

  return (
    <Section
      title={t('title')}
      actions={
        <>
          <Button size="sm" icon={Stethoscope} loading={test.isPending} onClick={() => test.mutate(undefined)}>
            {t('test')}
          </Button>
          <Button size="sm" icon={Plus} onClick={() => setAdding(true)}>
            {t('add')}
          </Button>
        </>
      }
    >
      {test.data && (
        <Alert tone={test.data.ok ? 'success' : 'warning'}>
          {t('tested', { working: results.filter((result) => result.ok).length, count: results.length })}
        </Alert>
      )}
      <ul aria-label={t('title')} className="divide-y rounded-lg border">
        {keys.map((key, index) => (
          <KeyRow
            key={key.id}
            path={`${path}/keys/${key.id}`}
            vendorKey={key}
            test={results.find((result) => result.keyId === key.id)}
            onTest={() => test.mutate(key.id)}
            onUp={mover(key.id, index - 1)}
            onDown={mover(key.id, index + 1)}
          />
        ))}
      </ul>
      {isAdding && <AddKeysDialog path={`${path}/keys`} isKling={type === 'kling'} onClose={() => setAdding(false)} />}
    </Section>
  );
}
