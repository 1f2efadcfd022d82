'use client';

import { Check, Ellipsis, type LucideIcon } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { Button } from './button';
import { cn } from './cn';
import type { Option } from './input';

export const POPOVER = 'z-50 rounded-lg border bg-surface shadow-overlay outline-none';
export const MENU_ITEM =
  'flex h-8 cursor-pointer select-none items-center gap-2 rounded-md px-2 outline-none aria-disabled:opacity-50 data-highlighted:bg-hover data-[selected=true]:bg-hover [&_svg]:size-3.5 [&_svg]:shrink-0';

interface MenuProps {
  /** By default, a "…" button. */
  trigger?: ReactElement;
  /** The accessible name of the "…" button. */
  label?: string;
  children: ReactNode;
}

export function Menu({ trigger, label, children }: MenuProps) {
  const t = useTranslations('common');
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        {trigger ?? (
          <Button variant="ghost" size="sm" icon={Ellipsis} aria-label={label ?? t('actions')} className="w-7 px-0" />
        )}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content align="end" sideOffset={4} collisionPadding={8} className={cn(POPOVER, 'min-w-44 p-1')}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  onSelect: () => void;
  icon?: LucideIcon;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, danger, children, ...props }: MenuItemProps) {
  return (
    <DropdownMenu.Item className={cn(MENU_ITEM, danger && 'text-danger')} {...props}>
      {Icon && <Icon aria-hidden className={cn(!danger && 'text-muted')} />}
      {children}
    </DropdownMenu.Item>
  );
}

export function MenuSeparator() {
  return <DropdownMenu.Separator className="-mx-1 my-1 h-px bg-line" />;
}

interface MenuChoicesProps {
  label: string;
  value: string | undefined;
  onChange: (value: string) => void;
  options: readonly Option[];
}

export function MenuChoices({ label, value, onChange, options }: MenuChoicesProps) {
  return (
    <DropdownMenu.RadioGroup aria-label={label} value={value} onValueChange={onChange}>
      <DropdownMenu.Label className="px-2 py-1 text-muted text-xs">{label}</DropdownMenu.Label>
      {options.map((option) => (
        <DropdownMenu.RadioItem key={option.value} value={option.value} className={cn(MENU_ITEM, 'justify-between')}>
          {option.label}
          <DropdownMenu.ItemIndicator>
            <Check aria-hidden className="text-accent" />
          </DropdownMenu.ItemIndicator>
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  );
}
