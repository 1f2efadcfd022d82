import { z } from 'zod';
import { db } from '@/lib/db/client';
import { invalidField } from '@/lib/errors';
import { jsonReply } from '@/lib/http/call';
import { idRange } from '@/lib/ids';
import { QUOTA_PER_USD } from '@/lib/pricing/money';
import type { Caller } from '@/lib/relay/caller';
import type { Endpoint } from '@/lib/relay/endpoint';
import { unixSeconds } from '@/lib/tasks/stored';
import { validate } from '@/lib/validate';

const UNLIMITED_USD = 100_000_000;
const QUOTA_PER_CENT = QUOTA_PER_USD / 100;
const TIMESTAMP = /^\d{1,14}$/;
const CALENDAR_DATE = /^\d{4}[-/]\d\d?[-/]\d\d?([T ].*)?$|^(19|20)\d{6}$/;
/** As milliseconds this is in 1973, and as seconds in the year 5138. */
const LOWEST_MILLISECONDS = 1e11;

const bound = z
  .string()
  .refine(
    (text) => text === '' || TIMESTAMP.test(text) || CALENDAR_DATE.test(text),
    'Must be a timestamp in milliseconds, or a date such as 2026-01-31',
  )
  .optional()
  .describe('A timestamp, included. A calendar date is no limit');
const usageQuery = z.object({ start_date: bound, end_date: bound });

/** The millisecond or second that a timestamp names. Balance checkers send dates, and want the lifetime total. */
function spanOf(text = ''): { from: Date; to: Date } | undefined {
  if (!TIMESTAMP.test(text) || CALENDAR_DATE.test(text) || Number(text) === 0) return undefined;
  const unitMs = Number(text) < LOWEST_MILLISECONDS ? 1000 : 1;
  return { from: new Date(Number(text) * unitMs), to: new Date((Number(text) + 1) * unitMs) };
}

const keyOf = ({ keyId }: Caller) => db().apiKey.findUniqueOrThrow({ where: { id: keyId } });

/** Entries are picked by their call's id, which holds its time, so a refund counts where its charge does. */
async function usedQuota(caller: Caller, from?: Date, to?: Date): Promise<number> {
  if (!from && !to) return Number((await keyOf(caller)).usedQuota);
  const { userId, keyId } = caller;
  const { _sum } = await db().ledgerEntry.aggregate({
    where: { userId, keyId, kind: { notIn: ['hold', 'release'] }, ref: idRange('req', { from, to }) },
    _sum: { usedDelta: true },
  });
  return Number(_sum.usedDelta ?? 0);
}

const subscription: Endpoint = {
  method: 'GET',
  path: '/dashboard/billing/subscription',
  summary: 'All that this key may ever spend, in USD',
  async handle({ caller }) {
    const { quotaLimit, expiresAt } = await keyOf(caller);
    const limitUsd = quotaLimit === null ? UNLIMITED_USD : Number(quotaLimit) / QUOTA_PER_USD;
    return jsonReply({
      object: 'billing_subscription',
      has_payment_method: true,
      soft_limit_usd: limitUsd,
      hard_limit_usd: limitUsd,
      system_hard_limit_usd: limitUsd,
      access_until: unixSeconds(expiresAt) ?? 0,
    });
  },
};

const usage: Endpoint = {
  method: 'GET',
  path: '/dashboard/billing/usage',
  summary: 'What this key has spent, in US cents',
  query: usageQuery,
  async handle({ call, caller }) {
    const query = validate(usageQuery, Object.fromEntries(call.query));
    const [from, to] = [spanOf(query.start_date)?.from, spanOf(query.end_date)?.to];
    if (from && to && to <= from) throw invalidField('end_date', 'Must not be before start_date');
    return jsonReply({ object: 'list', total_usage: (await usedQuota(caller, from, to)) / QUOTA_PER_CENT });
  },
};

export const ACCOUNT_ENDPOINTS: Endpoint[] = [subscription, usage].flatMap((endpoint) => [
  { ...endpoint, path: `/v1${endpoint.path}` },
  endpoint,
]);
