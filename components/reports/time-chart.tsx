'use client';

import { useLocale } from 'next-intl';
import { Bar, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from 'recharts';
import { useCurrency } from '@/components/ui/currency';
import { amountToQuota } from '@/lib/pricing/money';
import { type Unit, useFormatFigure } from './formats';
import { roundTicks } from './ticks';
import type { Point, Report } from './use-report';

export interface Series {
  key: Exclude<keyof Point, 'startsAt'>;
  label: string;
  color: string;
}

export interface Plot {
  unit: Unit;
  shape: 'bars' | 'lines';
  series: Series[];
}

const AXIS = { tickLine: false, axisLine: false, tick: { fill: 'var(--color-muted)', fontSize: 11 } };
const DAY: Intl.DateTimeFormatOptions = { month: 'short', day: 'numeric' };
const CLOCK: Intl.DateTimeFormatOptions = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' };
const LEAST_STEPS = { count: 1, rate: 0.005, duration: 10 };

function Swatch({ color }: { color: string }) {
  return <span aria-hidden className="inline-block size-2 shrink-0 rounded-xs" style={{ background: color }} />;
}

interface TimeChartProps extends Plot {
  label: string;
  report: Pick<Report, 'interval' | 'points'>;
  height: number;
}

/** A report's hours or days. With the chart in focus, the arrow keys step through them. */
export function TimeChart({ label, report: { interval, points }, unit, shape, series, height }: TimeChartProps) {
  const locale = useLocale();
  const format = useFormatFigure();
  const { currency, cnyPerUsd } = useCurrency();
  const isHourly = interval === 'hour';
  const highest = Math.max(0, ...points.flatMap((point) => series.map(({ key }) => point[key] ?? 0)));
  const one = unit === 'money' ? amountToQuota('1', currency, cnyPerUsd) : 1;
  const ticks = roundTicks(highest, one, unit === 'money' ? (highest > 0 ? one / 10_000 : one) : LEAST_STEPS[unit]);

  const describe = (point: Point) => (
    <div role="status" className="grid gap-1 rounded-md border bg-surface px-2.5 py-2 text-xs shadow-overlay">
      <div className="font-medium">
        {new Date(point.startsAt).toLocaleString(locale, { weekday: 'short', ...DAY, ...(isHourly && CLOCK) })}
      </div>
      {series.map(({ key, label, color }) => (
        <div key={key} className="flex items-center gap-1.5">
          <Swatch color={color} />
          <span className="mr-3 flex-1 text-muted">{label}</span>
          <span className="font-medium tabular-nums">{format(unit, point[key])}</span>
        </div>
      ))}
    </div>
  );

  return (
    <ComposedChart
      responsive
      aria-label={label}
      data={points}
      style={{ width: '100%', height }}
      margin={{ top: 8, right: 4, bottom: 0, left: 0 }}
      barCategoryGap="18%"
    >
      <CartesianGrid vertical={false} stroke="var(--color-line)" syncWithTicks />
      <XAxis
        {...AXIS}
        dataKey="startsAt"
        height={22}
        minTickGap={32}
        tickFormatter={(startsAt: string) => new Date(startsAt).toLocaleString(locale, isHourly ? CLOCK : DAY)}
      />
      <YAxis
        {...AXIS}
        width="auto"
        ticks={ticks}
        interval={0}
        domain={[0, ticks.at(-1) ?? 1]}
        tickFormatter={(value: number) => format(unit, Number(value.toPrecision(12))).replace(/\.0+(?!\d)/, '')}
      />
      <Tooltip
        isAnimationActive={false}
        filterNull={false}
        cursor={{ stroke: 'var(--color-line-strong)' }}
        content={({ label: startsAt }) => {
          const point = points.find((candidate) => candidate.startsAt === startsAt);
          return point ? describe(point) : null;
        }}
      />
      {series.map(({ key, color }) =>
        shape === 'bars' ? (
          <Bar key={key} dataKey={key} fill={color} radius={[2, 2, 0, 0]} maxBarSize={40} isAnimationActive={false} />
        ) : (
          <Line
            key={key}
            dataKey={key}
            stroke={color}
            strokeWidth={1.75}
            // An hour between two idle ones has no line to show it.
            dot={points.length === 1 || points.some((point) => point[key] === null) ? { r: 1.5, fill: color } : false}
            activeDot={{ r: 3.5, stroke: 'var(--color-surface)' }}
            isAnimationActive={false}
          />
        ),
      )}
    </ComposedChart>
  );
}
