'use client';

import { useFormatter } from 'next-intl';
import { Badge } from '@/components/ui/badge';
import { isFar } from '@/lib/pricing/warnings';

export function PercentChange({ before, after }: { before: number; after: number }) {
  const format = useFormatter();
  if (before === 0 || before === after) return null;
  return (
    <Badge tone={isFar(before, after) ? 'warning' : 'neutral'} className="tabular-nums">
      {format.number(after / before - 1, { style: 'percent', signDisplay: 'always', maximumFractionDigits: 1 })}
    </Badge>
  );
}
