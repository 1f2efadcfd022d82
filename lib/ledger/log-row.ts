import type { Receipt } from '@/lib/pricing/receipt';
import type { Usage } from '@/lib/pricing/usage';
import type { Verdict } from '@/lib/vendors/verdict';

export const OUTCOMES = [
  'success',
  /** Charged for what was used before the client left or the vendor broke off. */
  'partial',
  /** No vendor served it. Not charged. */
  'failed',
  /** Turned down before any vendor was called. */
  'refused',
  /** Its instance died. The hold was released. */
  'interrupted',
  /** A task that was charged, and then failed. */
  'refunded',
  /** A call that has no price, such as a status query. */
  'unbilled',
] as const;

export type Outcome = (typeof OUTCOMES)[number];

export interface Attempt {
  channelId: number;
  channelKeyId: number;
  durationMs: number;
  /** The rest is set only when the attempt failed. */
  verdict?: Verdict['kind'];
  status?: number;
  error?: string;
}

/** A row of `request_logs` by column name, which is how `ledger_apply` reads it. */
export interface LogRow {
  id: string;
  created_at: string;
  user_id: number;
  key_id: number;
  group: string;
  channel_id?: number;
  model: string;
  path: string;
  streamed: boolean;
  outcome: Outcome;
  http_status: number;
  quota: number;
  cost_quota?: number;
  duration_ms: number;
  first_byte_ms?: number;
  address: string;
  error_code?: string;
  error?: string;
  usage?: Usage;
  receipt?: Receipt;
  attempts: Attempt[];
}
