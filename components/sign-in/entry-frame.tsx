'use client';

import { Languages } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Brand } from '@/components/shell/brand';
import { DemoBanner } from '@/components/shell/demo-banner';
import { PreferenceChoices } from '@/components/shell/preference-choices';
import { Button } from '@/components/ui/button';
import { Menu } from '@/components/ui/menu';
import { PageHeader } from '@/components/ui/page-header';

/** The frame of the pages that need no session. */
export function EntryFrame({ title, demo, children }: { title: string; demo: boolean; children: ReactNode }) {
  const t = useTranslations('shell');
  return (
    <div className="min-h-dvh bg-subtle dark:bg-canvas">
      {demo && <DemoBanner />}
      <main className="mx-auto grid max-w-sm grid-cols-1 gap-4 px-4 pt-[14vh] pb-8">
        <div className="flex items-center justify-between">
          <Brand />
          <Menu trigger={<Button variant="ghost" size="sm" icon={Languages} aria-label={t('preferences')} />}>
            <PreferenceChoices />
          </Menu>
        </div>
        <div className="grid grid-cols-1 gap-5 rounded-xl border bg-surface p-6 shadow-control">
          <PageHeader title={title} />
          {children}
        </div>
      </main>
    </div>
  );
}
