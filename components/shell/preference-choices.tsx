'use client';

import { useRouter } from 'next/navigation';
import { useLocale, useTranslations } from 'next-intl';
import { useTheme } from 'next-themes';
import { LOCALE_COOKIE, LOCALE_NAMES, LOCALES } from '@/components/i18n/locales';
import { MenuChoices, MenuSeparator } from '@/components/ui/menu';

const THEMES = ['system', 'light', 'dark'] as const;
const YEAR_SECONDS = 365 * 86_400;

export function PreferenceChoices() {
  const t = useTranslations('shell');
  const router = useRouter();
  const { theme, setTheme } = useTheme();

  function setLocale(locale: string) {
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP
    document.cookie = `${LOCALE_COOKIE}=${locale}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
    router.refresh();
  }

  return (
    <>
      <MenuChoices
        label={t('language')}
        value={useLocale()}
        onChange={setLocale}
        options={LOCALES.map((value) => ({ value, label: LOCALE_NAMES[value] }))}
      />
      <MenuSeparator />
      <MenuChoices
        label={t('theme.label')}
        value={theme}
        onChange={setTheme}
        options={THEMES.map((value) => ({ value, label: t(`theme.${value}`) }))}
      />
    </>
  );
}
