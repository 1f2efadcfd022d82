import type { Task } from '@/lib/db/generated/client';
import { ApiError } from '@/lib/errors';
import { type Call, jsonReply, type Reply } from '@/lib/http/call';
import type { Bill } from '@/lib/relay/bill';
import type { Estimate } from '@/lib/relay/endpoint';
import type { Exchange } from '@/lib/relay/exchange';
import type { Route, Target } from '@/lib/relay/routing';
import type { TaskProvider, TaskType } from '@/lib/tasks/model';
import type { TaskRequest } from '@/lib/tasks/vendor';
import type { TaskReport } from '@/lib/vendors/task';

/** A checked request for a task, in any protocol. */
export interface Submission extends Estimate, Route {
  api: TaskProvider;
  type: TaskType;
  prompt: string;
  /** The client's request, as the task log shows it and as a repeat is recognised. */
  parameters: Record<string, unknown>;
  file?: Buffer;
  externalId?: string;
  callbackUrl?: string;
  source?: { task: Pick<Task, 'id' | 'rootId'>; videoId: string };
  /** `shown` is the body for the task log. */
  vendorRequest(target: Target, taskId: string): TaskRequest & { shown: unknown };
  /** For a task whose price follows the vendor's reply: the bill to charge, or undefined if the reply has no price. */
  reprice?(report: TaskReport, target: Target, bill: Bill, exchange: Exchange): Promise<Bill | undefined>;
  acceptedReply(task: Task, call: Call): Reply;
  errorBody(error: ApiError, call: Call): unknown;
  /** Puts the refusal of a vendor that speaks another protocol into the client's. */
  reword?(message: string, status: number): unknown;
}

export function unknownOutcomeReply(submission: Submission, call: Call, taskId: string): Reply {
  const message = `The vendor did not confirm task ${taskId}, and may have accepted it, so it was not sent again. It is charged only if the vendor turns out to have it.`;
  const reply = jsonReply(submission.errorBody(new ApiError('vendor_error', message), call), 502);
  // The official SDKs would otherwise repeat the request by themselves.
  reply.headers['x-should-retry'] = 'false';
  return reply;
}
