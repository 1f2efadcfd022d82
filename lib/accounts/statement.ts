import { z } from 'zod';
import { pool } from '@/lib/db/client';
import { CSV_PAGE_ROWS, csvResponse } from '@/lib/http/csv';
import { pageOf, pageQuery, serialCursor } from '@/lib/http/schemas';
import type { EntryKind } from '@/lib/ledger/moves';
import { quotaToUsd } from '@/lib/pricing/money';

export const statementFilter = z.object({
  show: z.enum(['all', 'funding']).default('all').describe('`funding` leaves out calls'),
});

export const statementQuery = statementFilter.extend({ limit: pageQuery.shape.limit, cursor: serialCursor.optional() });

/** Each is the condition of a partial index, word for word. */
const KINDS_SHOWN = { all: `kind NOT IN ('hold', 'release')`, funding: `kind IN ('credit', 'debit')` };
const ABOVE_ANY_ID = 2n ** 63n - 1n;

interface StatementEntry {
  id: number;
  createdAt: Date;
  kind: EntryKind;
  quotaDelta: number;
  balanceAfter: number;
  note: string | null;
  keyName: string | null;
  /** Null for funding, and once the call's log row has passed its retention. */
  requestId: string | null;
  model: string | null;
}

/** The entries behind a user's balance, newest first. Holds leave the balance as it is, so they are not shown. */
export async function listStatement(userId: number, { show, cursor, limit }: z.output<typeof statementQuery>) {
  // Given `user_id = $1`, the planner may walk the primary key instead, through everyone's newer entries.
  const { rows } = await pool().query<StatementEntry>(
    `SELECT entry.id::float8, entry.created_at AS "createdAt", kind, quota_delta::float8 AS "quotaDelta",
       balance_after::float8 AS "balanceAfter", note, api_keys.name AS "keyName", logged.id AS "requestId", model
     FROM (
       SELECT * FROM ledger_entries WHERE user_id >= $1 AND (user_id, id) < ($1, $2) AND ${KINDS_SHOWN[show]}
       ORDER BY user_id DESC, id DESC LIMIT $3
     ) entry
     LEFT JOIN api_keys ON api_keys.id = entry.key_id LEFT JOIN request_logs logged ON logged.id = entry.ref
     ORDER BY entry.id DESC`,
    [userId, String(cursor ?? ABOVE_ANY_ID), limit + 1],
  );
  return pageOf(rows, limit, (last) => String(last.id));
}

export function exportStatement(userId: number, { show }: z.output<typeof statementFilter>): Promise<Response> {
  return csvResponse<StatementEntry>(
    `ledger-${userId}`,
    {
      'Time (UTC)': (entry) => entry.createdAt,
      Entry: (entry) => entry.kind,
      'Change (USD)': (entry) => quotaToUsd(entry.quotaDelta),
      'Balance (USD)': (entry) => quotaToUsd(entry.balanceAfter),
      'Change (quota)': (entry) => entry.quotaDelta,
      'Balance (quota)': (entry) => entry.balanceAfter,
      Model: (entry) => entry.model,
      Key: (entry) => entry.keyName,
      'Request id': (entry) => entry.requestId,
      Note: (entry) => entry.note,
    },
    (cursor) => listStatement(userId, { show, limit: CSV_PAGE_ROWS, cursor: cursor ? BigInt(cursor) : undefined }),
  );
}
