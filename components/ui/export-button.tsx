import { Download } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type Query, withQuery } from '@/components/api/client';
import { Button } from './button';

/** A plain link, so that the browser streams the file to disk. */
export function ExportButton({ path, query }: { path: string; query?: Query }) {
  const t = useTranslations('common');
  return (
    <Button asChild icon={Download}>
      <a href={withQuery(path, query)} download>
        {t('exportCsv')}
      </a>
    </Button>
  );
}
