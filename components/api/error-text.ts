import { useTranslations } from 'next-intl';
import { usePhrase } from '@/components/i18n/phrases';
import { messageOf } from '@/lib/errors';
import { RequestError } from './client';

/** Says why a call failed, in the viewer's language. */
export function useErrorText(): (error: unknown) => string {
  const t = useTranslations('common.errors');
  const phrase = usePhrase();
  return (error) => {
    if (!(error instanceof RequestError)) return phrase(messageOf(error));
    if (error.code === 'network') return t('network');
    if (error.issues.length === 0) return phrase(error.message);
    return error.issues.map(({ path, message }) => (path ? `${path}: ${phrase(message)}` : phrase(message))).join('; ');
  };
}
