import { useTranslations } from 'next-intl';
import { Stat } from '@/components/ui/card';
import { Money, useFormatQuota } from '@/components/ui/money';
import type { User } from './types';

export function BalanceStats({ user: { quota, heldQuota, usedQuota, requestCount } }: { user: User }) {
  const t = useTranslations('users');
  const formatQuota = useFormatQuota();
  return (
    <div className="grid grid-cols-2 gap-3 max-sm:*:first:col-span-full sm:grid-cols-3">
      <Stat
        label={t('balance')}
        hint={t('hints.available', { amount: formatQuota(Math.max(0, quota - heldQuota), true) })}
      >
        <Money quota={quota} rounded className={quota < 0 ? 'text-danger' : undefined} />
      </Stat>
      <Stat label={t('held')} hint={t('hints.held')}>
        <Money quota={heldQuota} rounded />
      </Stat>
      <Stat label={t('used')} hint={t('hints.calls', { count: requestCount })}>
        <Money quota={usedQuota} rounded />
      </Stat>
    </div>
  );
}
