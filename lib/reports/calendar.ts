import { DAY_MS } from '@/lib/durations';
import { invalidField } from '@/lib/errors';

export const QUARTER_HOUR_MS = 900_000;
const MAX_BUCKETS = 400;
const MAX_HOURLY_SPAN_MS = 3 * DAY_MS;
const DEFAULT_SPAN_MS = 29 * DAY_MS;

export const INTERVALS = ['hour', 'day'] as const;
type Interval = (typeof INTERVALS)[number];

/** From inclusive to exclusive, both on a quarter hour. */
export interface Span {
  fromMs: number;
  toMs: number;
}

interface Period extends Span {
  interval: Interval;
  /** Where each hour or day begins. */
  startsMs: number[];
}

export const floorTo = (stepMs: number, ms: number) => Math.floor(ms / stepMs) * stepMs;
export const ceilTo = (stepMs: number, ms: number) => Math.ceil(ms / stepMs) * stepMs;

/** The furthest quarter hour, in one direction, with the same label. Searching copes with any change of the clocks. */
function furthestAlike(labels: Intl.DateTimeFormat, quarterMs: number, direction: 1 | -1): number {
  const label = labels.format(quarterMs);
  let foundMs = quarterMs;
  for (let quarters = 64; quarters >= 1; quarters /= 2) {
    const triedMs = foundMs + direction * quarters * QUARTER_HOUR_MS;
    if (labels.format(triedMs) === label) foundMs = triedMs;
  }
  return foundMs;
}

/** Widens a range to whole hours or days of a time zone. With no range, the last 30 days. */
export function periodOf(range: { from?: Date; to?: Date; interval?: Interval; timeZone: string }): Period {
  const endMs = range.to?.getTime() ?? Date.now() + 1;
  const beginMs = range.from?.getTime() ?? endMs - 1 - DEFAULT_SPAN_MS;
  if (beginMs >= endMs) throw invalidField('from', 'Must be before the end of the range');
  const interval = range.interval ?? (endMs - beginMs <= MAX_HOURLY_SPAN_MS ? 'hour' : 'day');
  const labels = new Intl.DateTimeFormat('en', {
    timeZone: range.timeZone,
    day: 'numeric',
    // The offset tells apart the two hours that share a name when the clocks go back.
    ...(interval === 'hour' && { hour: 'numeric', timeZoneName: 'longOffset' }),
  });

  const fromMs = furthestAlike(labels, floorTo(QUARTER_HOUR_MS, beginMs), -1);
  const startsMs: number[] = [];
  let toMs = fromMs;
  while (toMs < endMs) {
    if (startsMs.push(toMs) > MAX_BUCKETS)
      throw invalidField('from', `A report covers at most ${MAX_BUCKETS} ${interval}s`);
    toMs = furthestAlike(labels, toMs, 1) + QUARTER_HOUR_MS;
  }
  return { interval, fromMs, toMs, startsMs };
}

/** The span just before a period, cut as short as the period is so far, so that the two compare fairly. */
export function spanBefore({ fromMs, toMs }: Span, nowMs = Date.now()): Span {
  const lengthMs = toMs - fromMs;
  return { fromMs: fromMs - lengthMs, toMs: Math.min(toMs, ceilTo(QUARTER_HOUR_MS, nowMs)) - lengthMs };
}
