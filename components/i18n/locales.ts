export const LOCALES = ['en', 'zh-CN'] as const;
export type Locale = (typeof LOCALES)[number];

export const LOCALE_COOKIE = 'tollgate.locale';
export const LOCALE_NAMES: Record<Locale, string> = { en: 'English', 'zh-CN': '简体中文' };

/** The viewer's own choice, else the first language of the browser's that the console speaks. */
export function chooseLocale(cookie: string | undefined, acceptLanguage: string | null): Locale {
  const chosen = LOCALES.find((locale) => locale === cookie);
  if (chosen) return chosen;
  const language = acceptLanguage?.match(/(?:^|,)\s*(en|zh)\b/i)?.[1];
  return language?.toLowerCase() === 'zh' ? 'zh-CN' : 'en';
}
