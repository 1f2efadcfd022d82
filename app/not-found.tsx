'use client';

import { MapPinOff } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';

export default function NotFound() {
  const t = useTranslations('shell.notFound');
  return (
    <main className="grid min-h-dvh place-items-center">
      <title>{t('title')}</title>
      <EmptyState
        icon={MapPinOff}
        title={t('title')}
        description={t('description')}
        action={
          <Button asChild>
            <Link href="/">{t('action')}</Link>
          </Button>
        }
      />
    </main>
  );
}
