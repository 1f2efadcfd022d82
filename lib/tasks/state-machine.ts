import { storableText } from '@/lib/db/storable';
import { ApiError } from '@/lib/errors';
import type { Revision } from '@/lib/ledger/task-charges';
import { exact, multiply } from '@/lib/pricing/fraction';
import { chargeQuota } from '@/lib/pricing/money';
import { priceCall } from '@/lib/pricing/price-call';
import type { Receipt } from '@/lib/pricing/receipt';
import type { PriceTerms } from '@/lib/pricing/terms';
import type { Usage } from '@/lib/pricing/usage';
import type { AttentionReason, FailCode, TaskStatus, TimelineEntry } from '@/lib/tasks/model';
import type { StoredJson } from '@/lib/tasks/redact';
import type { TaskReport, TaskResult } from '@/lib/vendors/task';

// Pure: each function says what an event changes in an open task. `changeTasks` applies that under the task's lock.

/** No vendor makes a longer video, so a longer report is not believed. */
export const MAX_VIDEO_SECONDS = 180;
const MAX_REASON_LENGTH = 2000;

export interface OpenTask {
  id: string;
  requestId: string;
  userId: number;
  keyId: number;
  channelId: number;
  channelKeyId: number;
  status: 'submitting' | 'queued' | 'running';
  progress: number;
  attention: AttentionReason | null;
  quota: number;
  usage: Usage;
  priceTerms: PriceTerms;
  hasCallback: boolean;
}

/** Columns of `tasks`, by name. */
interface Columns {
  status?: TaskStatus;
  progress?: number;
  seconds?: number;
  fail_code?: FailCode;
  fail_reason?: string;
  attention?: AttentionReason | null;
  vendor_reply?: StoredJson;
  result?: TaskResult;
  result_urls?: string[];
  result_expires_at?: Date;
  usage?: Usage;
  quota?: number;
  final_receipt?: Receipt;
  vendor_units?: string;
  cost_quota?: number;
  sold_below_cost?: boolean;
  started_at?: Date;
  finished_at?: Date;
}

export interface Change {
  set: Columns;
  events: Omit<TimelineEntry, 'at'>[];
  money?: Revision;
}

export function afterFailure(task: OpenTask, code: FailCode, cause: string): Change {
  const reason = storableText(cause, MAX_REASON_LENGTH);
  const set: Columns = { status: 'failed', fail_code: code, fail_reason: reason, finished_at: new Date(), quota: 0 };
  const failed = { event: 'failed', detail: reason } as const;
  if (task.status === 'submitting') return { set: { ...set, attention: 'outcome_unknown' }, events: [failed] };
  return {
    set: { ...set, attention: null },
    events: [failed, { event: 'refunded', quota: 0 - task.quota }],
    money: { kind: 'refund', reason },
  };
}

/** An extension is sold by the call and lip-sync by its audio, so the length of the result changes neither. */
function isSoldByLength({ action }: Usage): boolean {
  return action !== undefined && action !== 'video-extend' && action !== 'advanced-lip-sync';
}

export function billableSeconds(reported: number): number {
  return Math.max(1, Math.round(reported));
}

function finalBill({ usage, priceTerms }: OpenTask, reportedSeconds: number | undefined) {
  if (!isSoldByLength(usage)) return { usage, receipt: priceCall(priceTerms, usage, 'reported'), isSound: true };
  const asSubmitted = (isSound: boolean) => ({ usage, receipt: priceCall(priceTerms, usage, 'estimated'), isSound });
  if (reportedSeconds === undefined) return asSubmitted(true);
  if (reportedSeconds > MAX_VIDEO_SECONDS) return asSubmitted(false);
  const used = { ...usage, seconds: billableSeconds(reportedSeconds) };
  try {
    return { usage: used, receipt: priceCall(priceTerms, used, 'reported'), isSound: true };
  } catch (error) {
    if (error instanceof ApiError) return asSubmitted(false);
    throw error;
  }
}

function afterSuccess(task: OpenTask, { result, seconds, expiresAt }: TaskReport): Change {
  const { usage, receipt, isSound } = finalBill(task, seconds);
  const difference = receipt.quota - task.quota;
  return {
    set: {
      status: 'succeeded',
      progress: 100,
      seconds: isSound ? seconds : undefined,
      attention: isSound ? null : 'unpriced_result',
      result,
      result_urls: result?.videos?.flatMap(({ url }) => url ?? []),
      result_expires_at: expiresAt,
      usage,
      quota: receipt.quota,
      final_receipt: receipt,
      finished_at: new Date(),
    },
    events:
      difference === 0 ? [{ event: 'succeeded' }] : [{ event: 'succeeded' }, { event: 'adjusted', quota: difference }],
    money: difference === 0 ? undefined : { kind: 'adjust', usage, receipt },
  };
}

function withVendorCost(change: Change, units: string | undefined, usdPerUnit: number): Change {
  if (units === undefined) return change;
  const cost = chargeQuota(multiply(exact(units), exact(usdPerUnit)), 'USD', 1);
  const costs = { vendor_units: units, cost_quota: cost, sold_below_cost: (change.set.quota ?? 0) < cost };
  return { ...change, set: { ...change.set, ...costs } };
}

/** Whether a report tells us anything that is not stored yet. */
export function isNews(task: Pick<OpenTask, 'status' | 'progress'>, { state, progress = 0 }: TaskReport): boolean {
  if (state === 'running') return task.status !== 'running' || Math.min(progress, 99) > task.progress;
  return state === 'succeeded' || state === 'failed';
}

export function afterReport(task: OpenTask, report: TaskReport, usdPerUnit: number): Change | undefined {
  if (task.status === 'submitting' || !isNews(task, report)) return undefined;
  if (report.state === 'running') {
    const progress = Math.min(report.progress ?? 0, 99);
    if (task.status === 'running') return { set: { progress }, events: [] };
    return { set: { status: 'running', progress, started_at: new Date() }, events: [{ event: 'running' }] };
  }
  const ending =
    report.state === 'succeeded'
      ? afterSuccess(task, report)
      : afterFailure(task, 'vendor_failed', report.failReason || 'The vendor gave no reason.');
  return withVendorCost(ending, report.vendorUnits, usdPerUnit);
}
