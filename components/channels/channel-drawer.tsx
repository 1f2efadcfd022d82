'use client';

import { Pause, Pencil, Play, Trash2 } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { api } from '@/components/api/client';
import { useApiMutation, useApiQuery } from '@/components/api/hooks';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Drawer, type DrawerControls } from '@/components/ui/drawer';
import { Loaded } from '@/components/ui/states';
import { STATUS } from '@/lib/status';
import { ChannelDialog } from './channel-dialog';
import { ChannelFacts } from './channel-facts';
import { ChannelStatus } from './channel-status';
import { KeyList } from './key-list';
import { LastDay } from './last-day';
import { CHANNELS_PATH, type ChannelDetail } from './types';

function ChannelActions({ channel, onRemoved }: { channel: ChannelDetail; onRemoved: () => void }) {
  const t = useTranslations('channels');
  const common = useTranslations('common');
  const path = `${CHANNELS_PATH}/${channel.id}`;
  const [dialog, setDialog] = useState<'edit' | 'remove'>();
  const close = () => setDialog(undefined);
  const isEnabled = channel.status === STATUS.enabled;
  const toggle = useApiMutation(() => api.patch(path, { status: isEnabled ? STATUS.disabled : STATUS.enabled }));
  return (
    <>
      <Button variant="ghost" icon={Trash2} onClick={() => setDialog('remove')} className="mr-auto -ml-2 px-2">
        {common('remove')}
      </Button>
      <Button icon={isEnabled ? Pause : Play} loading={toggle.isPending} onClick={() => toggle.mutate()}>
        {t(isEnabled ? 'disable' : 'enable')}
      </Button>
      <Button variant="primary" icon={Pencil} onClick={() => setDialog('edit')}>
        {common('edit')}
      </Button>
      {dialog === 'edit' && <ChannelDialog channel={channel} onClose={close} onSaved={close} />}
      {dialog === 'remove' && (
        <ConfirmDialog
          danger
          title={t('removeTitle', { name: channel.name })}
          description={t('removeDescription')}
          confirmLabel={common('remove')}
          success={t('removed')}
          onConfirm={() => api.delete(path).then(onRemoved)}
          onClose={close}
        />
      )}
    </>
  );
}

export function ChannelDrawer(controls: DrawerControls) {
  const t = useTranslations('channels');
  const id = controls.rowId;
  const query = useApiQuery<ChannelDetail>(id ? `${CHANNELS_PATH}/${encodeURIComponent(id)}` : null);
  const { data } = query;
  const hasKey = data?.keys.some((key) => key.status === STATUS.enabled) ?? false;
  return (
    <Drawer
      {...controls}
      title={
        <>
          {data?.name ?? t('channel')}
          {data && <ChannelStatus status={data.status} hasKey={hasKey} />}
        </>
      }
      description={data && `${t(`types.${data.type}`)} · #${data.id}`}
      footer={data && <ChannelActions channel={data} onRemoved={controls.onClose} />}
    >
      <Loaded query={query}>
        {(channel) => (
          <>
            {channel.unpricedModels.length > 0 && (
              <Alert tone="warning">
                {t('unpriced', { count: channel.unpricedModels.length })}{' '}
                <Link href="/admin/pricing" className="font-medium underline">
                  {t('setPrices')}
                </Link>
              </Alert>
            )}
            <KeyList key={channel.id} channel={channel} />
            <LastDay channel={channel} />
            <Section title={t('settings')}>
              <ChannelFacts channel={channel} />
            </Section>
          </>
        )}
      </Loaded>
    </Drawer>
  );
}
