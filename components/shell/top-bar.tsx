'use client';

import { BookOpen, ChevronDown, LogOut, Menu as MenuIcon } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Dialog } from 'radix-ui';
import { useState } from 'react';
import { useApiMutation } from '@/components/api/hooks';
import { endSession } from '@/components/sign-in/session';
import { Button } from '@/components/ui/button';
import { OVERLAY } from '@/components/ui/dialog';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { CommandPalette } from './command-palette';
import { PreferenceChoices } from './preference-choices';
import { Sidebar } from './sidebar';
import { useViewer } from './viewer';

function PhoneNavigation() {
  const t = useTranslations('shell');
  const [isOpen, setOpen] = useState(false);
  return (
    <Dialog.Root open={isOpen} onOpenChange={setOpen}>
      <Dialog.Trigger asChild>
        <Button variant="ghost" icon={MenuIcon} aria-label={t('openNavigation')} className="-ml-2 px-2 lg:hidden" />
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className={OVERLAY} />
        <Dialog.Content
          aria-describedby={undefined}
          className="fixed inset-y-0 left-0 z-40 w-64 border-r bg-subtle shadow-overlay outline-none"
        >
          <Dialog.Title className="sr-only">{t('navigation')}</Dialog.Title>
          <Sidebar onNavigate={() => setOpen(false)} />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

function AccountMenu() {
  const t = useTranslations('shell');
  const reference = useTranslations('reference');
  const { username } = useViewer();
  const signOut = useApiMutation(endSession);
  return (
    <Menu
      trigger={
        <Button variant="ghost" aria-label={t('accountMenu', { name: username })} className="-mr-2 ml-auto px-2">
          <span className="max-w-24 truncate text-ink sm:max-w-48">{username}</span>
          <ChevronDown aria-hidden />
        </Button>
      }
    >
      <PreferenceChoices />
      <MenuSeparator />
      <MenuItem icon={BookOpen} onSelect={() => window.open('/reference')}>
        {reference('title')}
      </MenuItem>
      <MenuItem icon={LogOut} onSelect={() => signOut.mutate()}>
        {t('signOut')}
      </MenuItem>
    </Menu>
  );
}

export function TopBar() {
  return (
    <header className="sticky top-0 z-30 border-b bg-canvas">
      <div className="mx-auto flex h-12 max-w-360 items-center gap-2 px-4 lg:px-8">
        <PhoneNavigation />
        <CommandPalette />
        <AccountMenu />
      </div>
    </header>
  );
}
