'use client';

import { ChevronDown, Download, Upload } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { DropdownMenu } from 'radix-ui';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { MENU_ITEM, Menu } from '@/components/ui/menu';
import { ImportDialog } from './import-dialog';

/** The import and export buttons of the pricing pages. */
export function TransferActions() {
  const t = useTranslations('priceImport');
  const [isImporting, setImporting] = useState(false);
  return (
    <>
      <Button icon={Upload} onClick={() => setImporting(true)}>
        {t('import')}
      </Button>
      <Menu
        trigger={
          <Button icon={Download}>
            {t('export.label')}
            <ChevronDown aria-hidden />
          </Button>
        }
      >
        {(['json', 'csv'] as const).map((format) => (
          <DropdownMenu.Item key={format} asChild className={cn(MENU_ITEM, 'grid h-auto max-w-72 gap-0 py-1.5')}>
            <a href={`/api/admin/prices/export?format=${format}`} download>
              <span className="font-medium">{format.toUpperCase()}</span>
              <span className="text-muted text-xs">{t(`export.${format}`)}</span>
            </a>
          </DropdownMenu.Item>
        ))}
      </Menu>
      {isImporting && <ImportDialog onClose={() => setImporting(false)} />}
    </>
  );
}
