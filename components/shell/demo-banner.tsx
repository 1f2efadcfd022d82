import { useTranslations } from 'next-intl';

export function DemoBanner() {
  const t = useTranslations('shell');
  return (
    <aside
      aria-label={t('demoLabel')}
      className="bg-warning-soft px-4 py-1.5 text-center font-medium text-warning text-xs"
    >
      {t('demo')}
    </aside>
  );
}
