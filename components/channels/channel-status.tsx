import { useTranslations } from 'next-intl';
import { Status } from '@/components/ui/badge';
import { STATUS } from '@/lib/status';

/** An enabled channel whose keys are all disabled serves nothing, and must not look healthy. */
export function ChannelStatus({ status, hasKey }: { status: number; hasKey: boolean }) {
  const t = useTranslations('channels.status');
  if (status !== STATUS.enabled) return <Status>{t('disabled')}</Status>;
  return hasKey ? <Status tone="success">{t('enabled')}</Status> : <Status tone="danger">{t('noKey')}</Status>;
}
