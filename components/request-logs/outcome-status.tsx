import { useTranslations } from 'next-intl';
import { Status, type Tone } from '@/components/ui/badge';
import { OUTCOMES, type Outcome } from '@/lib/ledger/log-row';

const TONES: Record<Outcome, Tone> = {
  success: 'success',
  partial: 'warning',
  failed: 'danger',
  refused: 'warning',
  interrupted: 'danger',
  refunded: 'info',
  unbilled: 'neutral',
};

export const knownOutcome = (outcome: string) => OUTCOMES.find((known) => known === outcome);

export function OutcomeStatus({ outcome }: { outcome: string }) {
  const t = useTranslations('requestLog.outcomes');
  const known = knownOutcome(outcome);
  return <Status tone={known && TONES[known]}>{known ? t(known) : outcome}</Status>;
}
