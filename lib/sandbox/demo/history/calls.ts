import type { LiveChannel } from '@/lib/channels/directory';
import { ApiError } from '@/lib/errors';
import { newId } from '@/lib/ids';
import { hold, logUnbilled, release, settle } from '@/lib/ledger/calls';
import type { Attempt, LogRow } from '@/lib/ledger/log-row';
import type { PriceBook } from '@/lib/pricing/book';
import { costQuota, priceCall } from '@/lib/pricing/price-call';
import { termsFor } from '@/lib/pricing/terms';
import type { Customer } from '@/lib/sandbox/demo/history/customers';
import type { Random } from '@/lib/sandbox/demo/history/random';
import type { Workload } from '@/lib/sandbox/demo/history/workloads';

const MS_PER_OUTPUT_TOKEN = 14;
const HOLD_MARGIN = 1.5;

const MISHAPS = [
  { verdict: 'retryable', status: 503, error: 'The server is overloaded. Try again later.' },
  { verdict: 'retryable', status: 500, error: 'The server had an error while processing the request.' },
  { verdict: 'rate_limited', status: 429, error: 'The rate limit for tokens per minute was reached.' },
  { verdict: 'client_error', status: 400, error: 'The input is longer than the model accepts.' },
] as const;

export interface World {
  random: Random;
  book: PriceBook;
  /** Best priority first. */
  channels: LiveChannel[];
  isStruggling(channel: LiveChannel, at: Date): boolean;
}

function tryChannels({ random, channels, isStruggling }: World, { model, waitMs }: Workload, at: Date) {
  const attempts: Attempt[] = [];
  for (const channel of channels.filter(({ models }) => models.has(model))) {
    const struggling = isStruggling(channel, at);
    const mishap = struggling ? random.chance(0.7) && MISHAPS[0] : random.chance(0.014) && random.pick(MISHAPS);
    const durationMs = random.around((mishap ? 300 : waitMs) * (struggling ? 4 : 1), 0.4);
    attempts.push({ channelId: channel.id, channelKeyId: channel.keys[0]?.id ?? 0, durationMs, ...mishap });
    if (!mishap || mishap.verdict === 'client_error') break;
  }
  return attempts;
}

/** Invents a call's usage and its vendor's conduct. The price comes from the real price book. */
export function inventCall(world: World, { caller, address }: Customer, workload: Workload, at: Date): LogRow {
  const { random, book, channels } = world;
  const { model, path, streamed = false } = workload;
  const attempts = tryChannels(world, workload, at);
  const last = attempts.at(-1);
  if (!last) throw new Error(`No demo channel serves ${model}`);
  const waitedMs = attempts.reduce((total, { durationMs }) => total + durationMs, 2);
  const row = {
    id: newId('req', at),
    created_at: at.toISOString(),
    user_id: caller.userId,
    key_id: caller.keyId,
    group: caller.group,
    channel_id: last.channelId,
    model,
    path,
    streamed,
    address,
    attempts,
    duration_ms: waitedMs,
    quota: 0,
  };
  if (last.status)
    return { ...row, outcome: 'failed', http_status: last.status, error_code: last.verdict, error: last.error };

  const usage = workload.usage(random);
  const clientLeft = streamed && random.chance(0.008);
  const terms = termsFor(book, model, caller.group, at);
  const receipt = priceCall(terms, usage, clientLeft ? 'estimated' : 'reported');
  const costRatio = channels.find(({ id }) => id === last.channelId)?.costRatio;
  const streamMs = streamed ? (usage.output ?? 0) * MS_PER_OUTPUT_TOKEN : 0;
  last.durationMs += streamMs;
  return {
    ...row,
    outcome: clientLeft ? 'partial' : 'success',
    http_status: 200,
    quota: receipt.quota,
    cost_quota: costRatio === undefined ? undefined : costQuota(terms, usage, costRatio),
    duration_ms: waitedMs + streamMs,
    first_byte_ms: streamed ? waitedMs : undefined,
    usage,
    receipt,
  };
}

/** Takes a call through the ledger, which refuses it if the balance is spent. */
export async function recordCall(
  row: LogRow,
  heldQuota = Math.ceil(Math.max(row.quota, 100) * HOLD_MARGIN),
): Promise<void> {
  const call = { ref: row.id, userId: row.user_id, keyId: row.key_id, at: new Date(row.created_at) };
  try {
    await hold(call, heldQuota, row.model, row.path);
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 403) throw error;
    const { channel_id, cost_quota, first_byte_ms, usage, receipt, ...request } = row;
    const refusal = { http_status: error.status, error_code: error.code, error: error.message };
    return logUnbilled({ ...request, ...refusal, outcome: 'refused', quota: 0, duration_ms: 3, attempts: [] });
  }
  await (row.outcome === 'failed' ? release : settle)(call, row);
}
