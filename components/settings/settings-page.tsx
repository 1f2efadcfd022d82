'use client';

import { useTranslations } from 'next-intl';
import { useApiQuery } from '@/components/api/hooks';
import { PageHeader } from '@/components/ui/page-header';
import { Loaded } from '@/components/ui/states';
import type { Options } from '@/lib/options/schema';
import { LedgerCheckCard } from './ledger-check-card';
import { OptionsForm } from './options-form';

export function SettingsPage() {
  const t = useTranslations();
  const options = useApiQuery<Options>('/api/admin/options');
  return (
    <>
      <PageHeader title={t('shell.pages.settings')} description={t('settings.description')} />
      <div className="grid max-w-3xl grid-cols-1 gap-5">
        <Loaded query={options}>{(saved) => <OptionsForm key={JSON.stringify(saved)} saved={saved} />}</Loaded>
        <LedgerCheckCard />
      </div>
    </>
  );
}
