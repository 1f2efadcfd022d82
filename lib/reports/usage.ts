import { periodOf, spanBefore } from '@/lib/reports/calendar';
import type { Figures, Sums } from '@/lib/reports/figures';
import type { ReportQuery } from '@/lib/reports/schemas';
import { inSnapshot } from '@/lib/reports/snapshot';
import { rowsByTime, rowsInTotal, SUMS_AS_TEXT } from '@/lib/reports/source';

/** Figures for each hour or day of a period, for the whole of it, and for the period before. */
export async function usageReport<Shown extends Figures>(query: ReportQuery, figuresOf: (sums?: Sums) => Shown) {
  const period = periodOf(query);
  const starts = period.startsMs.map((ms) => new Date(ms).toISOString());
  const { rows, previous, openAtStart } = await inSnapshot(async (tx) => {
    const rows = await tx.$queryRaw<(Sums & { bucket: number | null })[]>`
      SELECT bucket, ${SUMS_AS_TEXT} FROM (
        SELECT width_bucket(starts_at, (SELECT ${starts}::text[]::timestamptz[])) - 1 AS bucket, *
        FROM ${rowsByTime(period, query)}
      ) bucketed GROUP BY ROLLUP (bucket)`;
    const [previous] = await tx.$queryRaw<
      Sums[]
    >`SELECT ${SUMS_AS_TEXT} FROM ${rowsInTotal(spanBefore(period), query)}`;
    const [before] = await tx.$queryRaw<{ open: number | null }[]>`
      SELECT sum(open_change)::int AS open FROM ${rowsInTotal({ fromMs: 0, toMs: period.fromMs }, query)}
      WHERE open_change <> 0`;
    return { rows, previous, openAtStart: before?.open ?? 0 };
  });

  const byBucket = new Map(rows.map((row) => [row.bucket, row]));
  let open = openAtStart;
  const points = starts.map((startsAt, bucket) => {
    const sums = byBucket.get(bucket);
    const figures = figuresOf(sums);
    const openTasks = open + figures.tasks;
    open += Number(sums?.open_change ?? 0);
    return { startsAt, ...figures, openTasks };
  });
  return {
    from: new Date(period.fromMs),
    to: new Date(period.toMs),
    interval: period.interval,
    /** `openTasks` are those still open at the period's end. */
    totals: { ...figuresOf(byBucket.get(null)), openTasks: open },
    previous: figuresOf(previous),
    /** `openTasks` are those open at any moment of the hour or day. */
    points,
  };
}
