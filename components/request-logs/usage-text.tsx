import { useTranslations } from 'next-intl';
import type { Usage } from '@/lib/pricing/usage';

const MAIN_COUNTS = ['input', 'output', 'seconds', 'images', 'characters'] as const;
const ALL_COUNTS = ['input', 'cached', 'cacheWrite', 'output', 'reasoning', 'seconds', 'images', 'characters'] as const;

/** What a call used, in a line. `full` adds the parts of the token totals. */
export function UsageText({ usage, full }: { usage: Usage | null; full?: boolean }) {
  const t = useTranslations('requestLog.usage');
  const counts = (full ? ALL_COUNTS : MAIN_COUNTS).flatMap((name) => {
    const count = usage?.[name];
    return count ? [t(name, { count })] : [];
  });
  return [...counts, usage?.mode, usage?.size].filter(Boolean).join(' · ') || '—';
}
