import { cookies, headers } from 'next/headers';
import { getRequestConfig } from 'next-intl/server';
import * as english from '@/messages/en';
import * as chinese from '@/messages/zh-CN';
import { chooseLocale, LOCALE_COOKIE, type Locale } from './locales';

declare module 'next-intl' {
  interface AppConfig {
    Locale: Locale;
    Messages: typeof english;
  }
}

const MESSAGES: Record<Locale, typeof english> = { en: { ...english }, 'zh-CN': { ...chinese } };

export default getRequestConfig(async () => {
  const locale = chooseLocale((await cookies()).get(LOCALE_COOKIE)?.value, (await headers()).get('accept-language'));
  return { locale, messages: MESSAGES[locale] };
});
