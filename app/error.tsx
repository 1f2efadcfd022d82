'use client';

import { CircleAlert } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';

export default function CrashPage({ retry }: { retry: () => void }) {
  const t = useTranslations();
  return (
    <div role="alert" className="py-[15vh]">
      <title>{t('shell.crash.title')}</title>
      <EmptyState
        icon={CircleAlert}
        title={t('shell.crash.title')}
        description={t('shell.crash.description')}
        action={<Button onClick={retry}>{t('common.retry')}</Button>}
      />
    </div>
  );
}
