'use client';

import { Ban, KeyRound, Pause, Pencil, Play, ScrollText } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Query } from '@/components/api/client';
import { useApiList, useApiMutation } from '@/components/api/hooks';
import type { Scope } from '@/components/request-logs/types';
import { useViewer } from '@/components/shell/viewer';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { type Column, DataTable } from '@/components/ui/data-table';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { EmptyState } from '@/components/ui/states';
import { STATUS } from '@/lib/status';
import { useKeyColumns } from './columns';
import { EditKeyDialog } from './edit-key-dialog';
import type { Key } from './types';

interface KeyTableProps {
  scope: Scope;
  query: Query;
  showsOwner?: boolean;
  /** In place of the usual empty state. */
  empty?: ReactNode;
}

export function KeyTable({ scope, query, showsOwner = false, empty }: KeyTableProps) {
  const t = useTranslations('keys');
  const common = useTranslations('common');
  const viewer = useViewer();
  const router = useRouter();
  const list = useApiList<Key>(`/api/${scope}/keys`, query);
  const [editing, setEditing] = useState<Key>();
  const [revoking, setRevoking] = useState<Key>();
  const pathOf = (key: Key) => `/api/${scope}/keys/${key.id}`;
  const isFixed = (key: Key) => key.state === 'revoked' || key.user.role > viewer.role;
  const toggle = useApiMutation(
    (key: Key) => api.patch(pathOf(key), { status: key.state === 'disabled' ? STATUS.enabled : STATUS.disabled }),
    { success: common('saved') },
  );
  const logsOf = ({ id, userId }: Key) =>
    scope === 'admin' ? `/admin/logs?userId=${userId}&keyId=${id}` : `/logs?keyId=${id}`;

  const menu: Column<Key> = {
    id: 'actions',
    header: common('actions'),
    hideHeader: true,
    align: 'right',
    className: 'w-px',
    cell: (key) => (
      <Menu label={t('actionsFor', { name: key.name })}>
        <MenuItem icon={Pencil} disabled={isFixed(key)} onSelect={() => setEditing(key)}>
          {common('edit')}
        </MenuItem>
        <MenuItem icon={ScrollText} onSelect={() => router.push(logsOf(key))}>
          {t('requests')}
        </MenuItem>
        <MenuItem
          icon={key.state === 'disabled' ? Play : Pause}
          disabled={isFixed(key)}
          onSelect={() => toggle.mutate(key)}
        >
          {t(key.state === 'disabled' ? 'enable' : 'disable')}
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={Ban} danger disabled={isFixed(key)} onSelect={() => setRevoking(key)}>
          {t('revoke.action')}
        </MenuItem>
      </Menu>
    ),
  };

  return (
    <>
      <DataTable
        label={t('title')}
        columns={[...useKeyColumns(showsOwner), menu]}
        list={list}
        rowId={(key) => key.id}
        onOpen={setEditing}
        empty={empty || <EmptyState icon={KeyRound} title={t('empty.title')} description={t('empty.description')} />}
      />
      {editing && (
        <EditKeyDialog
          apiKey={editing}
          path={pathOf(editing)}
          readOnly={isFixed(editing)}
          onClose={() => setEditing(undefined)}
        />
      )}
      {revoking && (
        <ConfirmDialog
          danger
          title={t('revoke.title', { name: revoking.name })}
          description={t('revoke.description', { hint: revoking.hint })}
          confirmLabel={t('revoke.confirm')}
          success={t('revoke.done')}
          onConfirm={() => api.delete(pathOf(revoking))}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </>
  );
}
