'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { Tabs as Primitive } from 'radix-ui';
import type { ReactNode } from 'react';
import { cn } from './cn';

const LIST = 'flex gap-5 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]';
const TAB =
  'whitespace-nowrap border-transparent border-b-2 py-2 font-medium text-muted -outline-offset-2 hover:text-ink aria-selected:border-accent aria-selected:text-accent aria-[current]:border-accent aria-[current]:text-accent';

interface TabsProps<Value extends string> {
  /** The list's accessible name. */
  label: string;
  tabs: readonly { value: Value; label: ReactNode; content: ReactNode }[];
  /** Leave both out for tabs that keep their own state. */
  value?: Value;
  onChange?: (value: Value) => void;
  className?: string;
}

export function Tabs<Value extends string>({ label, tabs, value, onChange, className }: TabsProps<Value>) {
  return (
    <Primitive.Root
      value={value}
      defaultValue={tabs[0]?.value}
      onValueChange={(text) => {
        const chosen = tabs.find((tab) => tab.value === text);
        if (chosen) onChange?.(chosen.value);
      }}
      className={cn('min-w-0', className)}
    >
      <Primitive.List aria-label={label} className={LIST}>
        {tabs.map((tab) => (
          <Primitive.Trigger key={tab.value} value={tab.value} className={TAB}>
            {tab.label}
          </Primitive.Trigger>
        ))}
      </Primitive.List>
      {tabs.map((tab) => (
        <Primitive.Content key={tab.value} value={tab.value} className="mt-4 grid grid-cols-1 gap-4">
          {tab.content}
        </Primitive.Content>
      ))}
    </Primitive.Root>
  );
}

/** Tabs that are pages of their own. */
export function LinkTabs({ label, tabs }: { label: string; tabs: readonly { href: string; label: string }[] }) {
  const pathname = usePathname();
  return (
    <nav aria-label={label} className={LIST}>
      {tabs.map((tab) => (
        <Link key={tab.href} href={tab.href} aria-current={pathname === tab.href ? 'page' : undefined} className={TAB}>
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
