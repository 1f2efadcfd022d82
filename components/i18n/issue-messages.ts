import { useLocale, useTranslations } from 'next-intl';
import type { core } from 'zod';
import english from 'zod/v4/locales/en.js';
import chinese from 'zod/v4/locales/zh-CN.js';

const ZOD_MESSAGES = { en: english().localeError, 'zh-CN': chinese().localeError };

/** Words zod's issues for a person filling in a form, in their language. */
export function useIssueMessages(): core.$ZodErrorMap {
  const t = useTranslations('common.validation');
  const fallback = ZOD_MESSAGES[useLocale()];
  return (issue) => {
    if (issue.input === undefined || issue.input === null || issue.input === '') return t('required');
    if (issue.code === 'invalid_type' && issue.expected === 'number') return t('number');
    if (issue.code === 'invalid_type' && issue.expected === 'int') return t('integer');
    if (issue.code === 'too_small') {
      const limit = Number(issue.minimum);
      if (issue.origin === 'string') return t('minLength', { limit });
      if (issue.origin === 'array') return t('minItems', { limit });
      if (issue.origin === 'number') return t(issue.inclusive ? 'min' : 'above', { limit });
    }
    if (issue.code === 'too_big') {
      const limit = Number(issue.maximum);
      if (issue.origin === 'string') return t('maxLength', { limit });
      if (issue.origin === 'array') return t('maxItems', { limit });
      if (issue.origin === 'number') return t(issue.inclusive ? 'max' : 'below', { limit });
    }
    return fallback(issue);
  };
}
