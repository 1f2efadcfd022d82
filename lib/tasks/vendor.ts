import type { Account } from '@/lib/channels/directory';
import { storableText } from '@/lib/db/storable';
import { messageOf } from '@/lib/errors';
import type { HeaderMap } from '@/lib/http/call';
import { parseJsonKeepingBigInts } from '@/lib/http/json';
import { withoutSecret } from '@/lib/relay/attempt-failure';
import { callVendor, type VendorRequest } from '@/lib/relay/vendor-client';
import type { TaskProvider } from '@/lib/tasks/model';
import { vendorUrl } from '@/lib/vendors/address';
import { klingAdapter } from '@/lib/vendors/kling/adapter';
import { modelverseAdapter } from '@/lib/vendors/modelverse/adapter';
import { vendorErrorMessage } from '@/lib/vendors/refusal';
import { soraAdapter } from '@/lib/vendors/sora/adapter';
import type { TaskAdapter, TaskReport } from '@/lib/vendors/task';

const ADAPTERS: Record<TaskProvider, TaskAdapter> = {
  kling: klingAdapter,
  modelverse: modelverseAdapter,
  sora: soraAdapter,
};

const QUERY_TIMEOUT_MS = 10_000;
const MAX_REPLY_BYTES = 16 * 1024 * 1024;

export function providerOf({ channel: { type } }: Account): TaskProvider {
  return type === 'kling' || type === 'modelverse' ? type : 'sora';
}

export function adapterOf(account: Account): TaskAdapter {
  return ADAPTERS[providerOf(account)];
}

/** `path` is what follows the vendor's `/v1`. */
export interface TaskRequest extends Partial<Omit<VendorRequest, 'url'>> {
  path: string;
}

export interface Answer {
  status: number;
  headers: HeaderMap;
  /** Undefined if it was not JSON. */
  body: unknown;
  ok: boolean;
  /** The key and the token made from it, either of which a vendor may quote back. */
  secret: string;
}

export async function openVendorCall(account: Account, { path, method = 'GET', headers, ...rest }: TaskRequest) {
  const authorization = await adapterOf(account).authorization(account.key.secret);
  const url = vendorUrl(account.channel, path);
  const response = await callVendor(account, { method, url, headers: { ...headers, authorization }, ...rest });
  return { response, secret: `${account.key.secret}|${authorization.replace('Bearer ', '')}` };
}

function parsed(bytes: Buffer): unknown {
  try {
    return parseJsonKeepingBigInts(bytes);
  } catch {
    return undefined;
  }
}

/** One request and its whole answer. A network fault is thrown as an `AttemptFailure`. */
export async function askVendor(account: Account, request: TaskRequest): Promise<Answer> {
  const { response, secret } = await openVendorCall(account, { timeoutMs: QUERY_TIMEOUT_MS, ...request });
  const { status, headers } = response;
  const body = parsed(await response.bytes(MAX_REPLY_BYTES));
  return { status, headers, body, secret, ok: status < 300 && !adapterOf(account).isRefusal(body) };
}

export function describeRefusal({ status, body, secret }: Answer): string {
  const message = withoutSecret(vendorErrorMessage(body), secret);
  return storableText(
    `The vendor answered ${status}${message ? `: ${message}` : ' with nothing that we can read'}`,
    500,
  );
}

export interface Sighting {
  report: TaskReport;
  answer: Answer;
}

export function readTask(account: Account, answer: Answer): Sighting | undefined {
  const report = answer.ok ? adapterOf(account).report(answer.body) : undefined;
  if (report?.failReason) report.failReason = withoutSecret(report.failReason, answer.secret);
  return report && { report, answer };
}

/** What the vendor says of a task, or why it said nothing. Never throws. */
export async function queryTask(account: Account, path: string): Promise<Sighting | { problem: string }> {
  try {
    const answer = await askVendor(account, { path });
    return readTask(account, answer) ?? { problem: describeRefusal(answer) };
  } catch (error) {
    // A network error's text names the vendor's address, and owners can read a task's timeline.
    const timedOut = /no answer in|timeout/i.test(messageOf(error));
    return { problem: timedOut ? 'The vendor did not answer in time' : 'The vendor could not be reached' };
  }
}
