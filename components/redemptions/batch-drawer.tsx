import { Ban } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import type { GET as listCodes } from '@/app/api/admin/redemptions/[id]/codes/route';
import type { GET as listBatches } from '@/app/api/admin/redemptions/route';
import { api } from '@/components/api/client';
import { useApiList } from '@/components/api/hooks';
import { Status, type Tone } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { type Column, DataTable } from '@/components/ui/data-table';
import { Description, DescriptionList } from '@/components/ui/description-list';
import { Drawer, type DrawerControls } from '@/components/ui/drawer';
import { Money } from '@/components/ui/money';
import { Time } from '@/components/ui/time';
import type { RouteData } from '@/lib/http/route';

export type Batch = RouteData<typeof listBatches>['items'][number];
type Code = RouteData<typeof listCodes>['items'][number];

const STATE_TONES: Record<Code['state'], Tone> = {
  open: 'success',
  redeemed: 'info',
  expired: 'warning',
  revoked: 'neutral',
};

/** `q` is the page's search. Unless it matches the batch's name, it narrows the codes. */
export function BatchDrawer({ batch, q, ...controls }: DrawerControls & { batch: Batch; q?: string | null }) {
  const t = useTranslations('redemptions');
  const common = useTranslations('common');
  const path = `/api/admin/redemptions/${batch.id}/codes`;
  const list = useApiList<Code>(path, { q: q && !batch.name.toLowerCase().includes(q.toLowerCase()) ? q : null });
  const [revoking, setRevoking] = useState<Code | 'all'>();

  const columns: Column<Code>[] = [
    { id: 'code', header: t('code'), cell: (code) => <code className="text-xs">…{code.hint}</code> },
    {
      id: 'state',
      header: t('status'),
      cell: ({ state }) => <Status tone={STATE_TONES[state]}>{t(`states.${state}`)}</Status>,
    },
    {
      id: 'by',
      header: t('redeemedBy'),
      cell: ({ redeemedBy: user }) =>
        user && (
          <Link href={`/admin/users/${user.id}`} className="link">
            {user.username}
          </Link>
        ),
      className: 'max-w-28 truncate',
    },
    {
      id: 'time',
      header: t('time'),
      cell: (code) => <Time value={code.redeemedAt ?? code.revokedAt} />,
      hideBelow: 'sm',
      className: 'text-muted',
    },
    {
      id: 'actions',
      header: common('actions'),
      hideHeader: true,
      cell: (code) =>
        code.state === 'open' && (
          <IconButton label={t('revoke.one', { hint: code.hint })} icon={Ban} onClick={() => setRevoking(code)} />
        ),
      className: 'w-px',
    },
  ];

  return (
    <Drawer
      {...controls}
      title={batch.name}
      description={<Time value={batch.createdAt} />}
      footer={
        batch.open > 0 && (
          <Button icon={Ban} onClick={() => setRevoking('all')}>
            {t('revoke.all')}
          </Button>
        )
      }
    >
      <DescriptionList>
        <Description label={t('valueEach')}>
          <Money quota={batch.quota} />
        </Description>
        <Description label={t('redeemed')}>{t('outOf', { part: batch.redeemed, count: batch.count })}</Description>
        <Description label={t('expires')}>
          {batch.expiresAt ? <Time value={batch.expiresAt} /> : t('never')}
        </Description>
      </DescriptionList>
      <DataTable label={t('codes')} columns={columns} list={list} rowId={(code) => code.id} />
      {revoking && (
        <ConfirmDialog
          danger
          title={
            revoking === 'all'
              ? t('revoke.allTitle', { count: batch.open, name: batch.name })
              : t('revoke.oneTitle', { hint: revoking.hint })
          }
          description={t('revoke.description')}
          confirmLabel={t('revoke.confirm')}
          onConfirm={() => api.delete(revoking === 'all' ? path : `${path}/${revoking.id}`)}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </Drawer>
  );
}
