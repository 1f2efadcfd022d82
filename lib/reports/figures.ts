import { percentileMs } from '@/lib/reports/latency';

export const MEASURES = [
  'quota',
  'cost_quota',
  'costed_quota',
  'calls',
  'errors',
  'faults',
  'tasks',
  'open_change',
  'latencies',
] as const;

/** Sums of the roll-ups' columns, as PostgreSQL prints them. */
export type Sums = Record<(typeof MEASURES)[number], string | null>;

export interface Figures {
  /** Revenue, net of adjustments and refunds. */
  quota: number;
  /** Paid calls, whether or not they succeeded. Free calls, and refusals that the caller caused, are left out. */
  calls: number;
  /** Calls that gave the client nothing, refunded tasks included. */
  errors: number;
  errorRate: number | null;
  /** Until the reply began: the first byte of a stream, the whole of any other reply. */
  medianMs: number | null;
  p95Ms: number | null;
  tasks: number;
}

/** What only an operator may see. */
export interface VendorFigures {
  /** Attempts that a vendor failed, including those that a failover hid from the client. */
  faults: number;
  /** Served attempts as a share of served and failed ones. */
  successRate: number | null;
  /** The rest covers only calls with a known cost (a channel’s cost ratio, or a vendor’s own figure), and is null without any. */
  costQuota: number | null;
  marginQuota: number | null;
  marginRate: number | null;
}

const share = (part: number, whole: number) => (whole > 0 ? part / whole : null);

export function customerFigures(sums?: Sums): Figures {
  const calls = Number(sums?.calls ?? 0);
  const errors = Number(sums?.errors ?? 0);
  const latencies = sums?.latencies ?? '0';
  return {
    quota: Number(sums?.quota ?? 0),
    calls,
    errors,
    errorRate: share(errors, calls),
    medianMs: percentileMs(latencies, 0.5),
    p95Ms: percentileMs(latencies, 0.95),
    tasks: Number(sums?.tasks ?? 0),
  };
}

export function operatorFigures(sums?: Sums): Figures & VendorFigures {
  const figures = customerFigures(sums);
  const served = figures.calls - figures.errors;
  const faults = Number(sums?.faults ?? 0);
  const costQuota = Number(sums?.cost_quota ?? 0);
  const costedQuota = Number(sums?.costed_quota ?? 0);
  const isCosted = costQuota > 0 || costedQuota > 0;
  return {
    ...figures,
    faults,
    successRate: share(served, served + faults),
    costQuota: isCosted ? costQuota : null,
    marginQuota: isCosted ? costedQuota - costQuota : null,
    marginRate: share(costedQuota - costQuota, costedQuota),
  };
}
