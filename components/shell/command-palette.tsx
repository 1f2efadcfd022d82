'use client';

import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { Dialog } from 'radix-ui';
import { useEffect, useState } from 'react';
import { useErrorText } from '@/components/api/error-text';
import { cn } from '@/components/ui/cn';
import { OVERLAY } from '@/components/ui/dialog';
import { MENU_ITEM, POPOVER } from '@/components/ui/menu';
import { useDestinations } from './destinations';

function Palette({ onChoose }: { onChoose: (href: string) => void }) {
  const t = useTranslations();
  const errorText = useErrorText();
  const [text, setText] = useState('');
  const { groups, isSearching, error } = useDestinations(text.trim());
  // Results arrive after the typing, so Enter must follow the first of them until the viewer picks another.
  const [picked, setPicked] = useState('');
  const hrefs = groups.flatMap((group) => group.destinations.map(({ href }) => href));
  const emptyText = isSearching ? t('common.loading') : error ? errorText(error) : t('common.noResults');
  return (
    <Command
      label={t('shell.palette.open')}
      shouldFilter={false}
      loop
      value={hrefs.includes(picked) ? picked : (hrefs[0] ?? '')}
      onValueChange={setPicked}
      vimBindings={false}
    >
      <div className="flex items-center gap-2 border-b px-3">
        <Search aria-hidden className="size-4 text-muted" />
        <Command.Input
          value={text}
          onValueChange={setText}
          maxLength={100}
          placeholder={t('shell.palette.placeholder')}
          className="h-11 min-w-0 flex-1 text-base outline-none placeholder:text-muted"
        />
      </div>
      <Command.List label={t('shell.palette.results')} className="max-h-[60vh] scroll-py-1 overflow-y-auto p-1">
        {groups.map(({ name, destinations }) => (
          <Command.Group
            key={name}
            heading={<p className="px-2 py-1.5 text-muted text-xs">{t(`shell.palette.${name}`)}</p>}
          >
            {destinations.map(({ href, label, hint, icon: Icon }) => (
              <Command.Item key={href} value={href} onSelect={() => onChoose(href)} className={MENU_ITEM}>
                <Icon aria-hidden className="text-muted" />
                <span className="truncate">{label}</span>
                <span className="min-w-0 flex-1 truncate text-right text-muted text-xs">{hint}</span>
              </Command.Item>
            ))}
          </Command.Group>
        ))}
      </Command.List>
      {groups.length === 0 && (
        <p role="status" className="px-3 pt-4 pb-6 text-center text-muted">
          {emptyText}
        </p>
      )}
    </Command>
  );
}

/** Jumps to a page, user, task or request. Opens with Ctrl+K or ⌘K. */
export function CommandPalette() {
  const t = useTranslations('shell.palette');
  const router = useRouter();
  const [isOpen, setOpen] = useState(false);
  const [shortcut, setShortcut] = useState('Ctrl K');

  useEffect(() => {
    if (navigator.userAgent.includes('Mac')) setShortcut('⌘ K');
    function onKeyDown(event: KeyboardEvent) {
      if (event.key !== 'k' || !(event.metaKey || event.ctrlKey)) return;
      event.preventDefault();
      setOpen((wasOpen) => !wasOpen);
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  return (
    <Dialog.Root open={isOpen} onOpenChange={setOpen}>
      <Dialog.Trigger className="flex h-8 min-w-0 max-w-sm flex-1 items-center gap-2 rounded-md bg-subtle px-2.5 text-muted hover:bg-hover">
        <Search aria-hidden className="size-3.5 shrink-0" />
        {t('open')}
        <kbd aria-hidden className="ml-auto font-sans text-xs max-sm:hidden">
          {shortcut}
        </kbd>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className={OVERLAY} />
        <Dialog.Content
          aria-describedby={undefined}
          className={cn(POPOVER, 'fixed inset-x-3 top-[12vh] mx-auto max-w-xl rounded-xl')}
        >
          <Dialog.Title className="sr-only">{t('open')}</Dialog.Title>
          <Palette
            onChoose={(href) => {
              setOpen(false);
              router.push(href);
            }}
          />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
