'use client';

import { useFormatter, useTranslations } from 'next-intl';
import { CartesianGrid, Legend, Line, LineChart, ResponsiveContainer, Tooltip, XAxis, YAxis } from 'recharts';
import { formatQuota } from '@/components/ui/money-format';
import { tryPriceCall } from '@/lib/pricing/compare';
import type { PriceTerms } from '@/lib/pricing/terms';

const OUTPUT_TOKENS = 1000;
const SPAN_WITHOUT_BOUNDS = 128_000;
const STEPS = 20;
const TICK = { fill: 'var(--color-muted)', fontSize: 11 };
const COLORS = { draft: 'var(--color-chart-1)', thinking: 'var(--color-chart-3)', saved: 'var(--color-chart-8)' };

function boundsOf(terms: PriceTerms | undefined): number[] {
  if (terms?.price.kind !== 'token_tiered') return [];
  const { tiers, thinking_mode_tiers = [] } = terms.price.pricingConfig;
  return [...tiers, ...thinking_mode_tiers].map((tier) => tier.max_tokens).filter((bound) => bound > 0);
}

/** The cost of a call against its input tokens. It has a point on each side of every bound, so a jump shows as one. */
export default function TierChart({ terms, saved }: { terms: PriceTerms; saved: PriceTerms | undefined }) {
  const t = useTranslations('pricing.chart');
  const format = useFormatter();
  const bounds = [...boundsOf(terms), ...boundsOf(saved)];
  const span = bounds.length > 0 ? Math.max(...bounds) * 2 : SPAN_WITHOUT_BOUNDS;
  const even = Array.from({ length: STEPS + 1 }, (_, step) => Math.round((span * step) / STEPS));
  const inputs = [...new Set([...even, ...bounds.flatMap((bound) => [bound - 1, bound])])].sort((a, b) => a - b);
  const points = inputs.map((input) => {
    const quota = (prices: PriceTerms | undefined, reasoning = 0) =>
      tryPriceCall(prices, { input, output: OUTPUT_TOKENS, reasoning })?.quota;
    return { input, draft: quota(terms), thinking: quota(terms, 1), saved: quota(saved) };
  });
  const series = (['saved', 'thinking', 'draft'] as const).filter(
    (name) => name === 'draft' || points.some((point) => point[name] !== undefined && point[name] !== point.draft),
  );

  return (
    <figure className="grid grid-cols-1 gap-1 text-xs">
      <figcaption className="text-muted">{t('title', { tokens: OUTPUT_TOKENS })}</figcaption>
      <ResponsiveContainer height={190}>
        <LineChart data={points} margin={{ top: 8, right: 16 }} aria-label={t('title', { tokens: OUTPUT_TOKENS })}>
          <CartesianGrid vertical={false} stroke="var(--color-line)" />
          <XAxis
            dataKey="input"
            type="number"
            domain={[0, span]}
            tick={TICK}
            stroke="var(--color-line-strong)"
            tickFormatter={(tokens: number) => format.number(tokens, { notation: 'compact' })}
          />
          <YAxis
            width={56}
            tick={TICK}
            axisLine={false}
            tickLine={false}
            tickFormatter={(quota: number) => formatQuota(Math.round(quota), terms, true)}
          />
          <Tooltip
            isAnimationActive={false}
            labelFormatter={(tokens) => t('input', { tokens: Number(tokens) })}
            formatter={(quota) => formatQuota(Number(quota), terms)}
            itemStyle={{ color: 'var(--color-ink)' }}
            contentStyle={{ background: 'var(--color-surface)', borderColor: 'var(--color-line)', borderRadius: 6 }}
          />
          {series.length > 1 && (
            <Legend iconType="plainline" formatter={(name) => <span className="text-muted">{name}</span>} />
          )}
          {series.map((name) => (
            <Line
              key={name}
              dataKey={name}
              name={t(name)}
              stroke={COLORS[name]}
              strokeWidth={2}
              strokeDasharray={name === 'saved' ? '4 4' : undefined}
              dot={false}
              isAnimationActive={false}
            />
          ))}
        </LineChart>
      </ResponsiveContainer>
    </figure>
  );
}
