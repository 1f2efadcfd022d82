import { CSV_PAGE_ROWS, type CsvColumns, csvResponse } from '@/lib/http/csv';
import { quotaToUsd } from '@/lib/pricing/money';
import { type LoggedRequest, listOwnRequests, listRequests, type ownView } from '@/lib/request-logs/list';
import type { LogFilter } from '@/lib/request-logs/schemas';

const OWN_COLUMNS: CsvColumns<ReturnType<typeof ownView>> = {
  request_id: (row) => row.id,
  time_utc: (row) => row.createdAt,
  key: (row) => row.keyName,
  group: (row) => row.group,
  model: (row) => row.model,
  path: (row) => row.path,
  streamed: (row) => row.streamed,
  outcome: (row) => row.outcome,
  http_status: (row) => row.httpStatus,
  input_tokens: (row) => row.usage?.input,
  cached_tokens: (row) => row.usage?.cached,
  output_tokens: (row) => row.usage?.output,
  seconds: (row) => row.usage?.seconds,
  images: (row) => row.usage?.images,
  characters: (row) => row.usage?.characters,
  quota: (row) => row.quota,
  amount_usd: (row) => quotaToUsd(Number(row.quota)),
  duration_ms: (row) => row.durationMs,
  address: (row) => row.address,
  error_code: (row) => row.errorCode,
  error: (row) => row.error,
};

const COLUMNS: CsvColumns<LoggedRequest> = {
  ...OWN_COLUMNS,
  user_id: (row) => row.userId,
  user: (row) => row.username,
  channel_id: (row) => row.channelId,
  channel: (row) => row.channelName,
  cost_usd: (row) => (row.costQuota === null ? null : quotaToUsd(Number(row.costQuota))),
};

export function exportRequests(filter: LogFilter): Promise<Response> {
  return csvResponse('requests', COLUMNS, (cursor) => listRequests({ ...filter, cursor, limit: CSV_PAGE_ROWS }));
}

export function exportOwnRequests(userId: number, filter: LogFilter): Promise<Response> {
  return csvResponse('requests', OWN_COLUMNS, (cursor) =>
    listOwnRequests(userId, { ...filter, cursor, limit: CSV_PAGE_ROWS }),
  );
}
