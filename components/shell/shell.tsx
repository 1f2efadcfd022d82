'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useApiQuery } from '@/components/api/hooks';
import { CurrencyContext } from '@/components/ui/currency';
import type { Actor } from '@/lib/auth/actor';
import type { PublicStatus } from '@/lib/options/public-status';
import { DemoBanner } from './demo-banner';
import { Sidebar } from './sidebar';
import { TopBar } from './top-bar';
import { ViewerContext } from './viewer';

const STATUS_FRESH_MS = 60_000;

export function Shell({ viewer, status, children }: { viewer: Actor; status: PublicStatus; children: ReactNode }) {
  const t = useTranslations('shell');
  // As a query, so that a changed currency or exchange rate shows at once.
  const { data = status } = useApiQuery('/api/status', undefined, { initialData: status, staleTime: STATUS_FRESH_MS });
  return (
    <ViewerContext value={viewer}>
      <CurrencyContext value={{ currency: data.displayCurrency, cnyPerUsd: data.cnyPerUsd }}>
        <a
          href="#content"
          className="fixed top-2 left-2 z-50 not-focus:-translate-y-16 rounded-md bg-surface px-3 py-1.5 shadow-control"
        >
          {t('skip')}
        </a>
        <div className="fixed inset-y-0 w-54 border-r bg-subtle max-lg:hidden">
          <Sidebar />
        </div>
        <div className="lg:pl-54">
          {data.demo && <DemoBanner />}
          <TopBar />
          <main id="content" className="mx-auto grid max-w-360 scroll-mt-12 grid-cols-1 gap-5 px-4 pt-6 pb-12 lg:px-8">
            {children}
          </main>
        </div>
      </CurrencyContext>
    </ViewerContext>
  );
}
