import { Ban, CircleCheck, LockKeyhole, Pencil, ScrollText, ShieldCheck, Wallet } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { Button } from '@/components/ui/button';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { STATUS } from '@/lib/status';
import { BalanceDialog } from './balance-dialog';
import type { User } from './types';
import { EditUserDialog, ResetPasswordDialog, SwitchUserDialog } from './user-dialogs';

const DIALOGS = {
  balance: BalanceDialog,
  edit: EditUserDialog,
  password: ResetPasswordDialog,
  switch: SwitchUserDialog,
};

/** All that an operator can do to a user. `prominent` takes the two commonest out of the menu. */
export function UserActions({ user, prominent }: { user: User; prominent?: boolean }) {
  const t = useTranslations('users');
  const common = useTranslations('common');
  const viewer = useViewer();
  const router = useRouter();
  const [open, setOpen] = useState<keyof typeof DIALOGS>();
  const OpenDialog = open && DIALOGS[open];
  const isAbove = user.role > viewer.role;
  // Either would end the viewer's own session.
  const locksOut = isAbove || user.id === viewer.id;
  const isEnabled = user.status === STATUS.enabled;

  return (
    <>
      {prominent && !isAbove && (
        <>
          <Button icon={Pencil} onClick={() => setOpen('edit')}>
            {common('edit')}
          </Button>
          <Button variant="primary" icon={Wallet} onClick={() => setOpen('balance')}>
            {t('adjust.action')}
          </Button>
        </>
      )}
      <Menu label={t('actionsFor', { name: user.username })}>
        {!prominent && (
          <>
            <MenuItem icon={Wallet} disabled={isAbove} onSelect={() => setOpen('balance')}>
              {t('adjust.action')}
            </MenuItem>
            <MenuItem icon={Pencil} disabled={isAbove} onSelect={() => setOpen('edit')}>
              {common('edit')}
            </MenuItem>
          </>
        )}
        <MenuItem icon={ScrollText} onSelect={() => router.push(`/admin/logs?userId=${user.id}`)}>
          {t('viewRequests')}
        </MenuItem>
        <MenuItem icon={ShieldCheck} onSelect={() => router.push(`/admin/audit?targetType=user&targetId=${user.id}`)}>
          {t('viewChanges')}
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={LockKeyhole} disabled={locksOut} onSelect={() => setOpen('password')}>
          {t('reset.action')}
        </MenuItem>
        <MenuItem
          icon={isEnabled ? Ban : CircleCheck}
          danger={isEnabled}
          disabled={locksOut}
          onSelect={() => setOpen('switch')}
        >
          {t(isEnabled ? 'disable.action' : 'enable.action')}
        </MenuItem>
      </Menu>
      {OpenDialog && <OpenDialog user={user} onClose={() => setOpen(undefined)} />}
    </>
  );
}
