import { db } from '@/lib/db/client';
import { isUniqueViolation } from '@/lib/db/errors';
import type { Task } from '@/lib/db/generated/client';
import { storableText } from '@/lib/db/storable';
import { ApiError, invalidField } from '@/lib/errors';
import { type Call, jsonReply, type Reply } from '@/lib/http/call';
import { AttemptFailure } from '@/lib/relay/attempt-failure';
import type { Bill } from '@/lib/relay/bill';
import { billedCall } from '@/lib/relay/billed-call';
import type { Estimate } from '@/lib/relay/endpoint';
import type { Exchange } from '@/lib/relay/exchange';
import type { Route, Target } from '@/lib/relay/routing';
import { earlierTask, type Idempotency, idempotencyOf, inTurn } from '@/lib/relay/video/idempotency';
import { failureOf, SUBMIT_TIMEOUT_MS } from '@/lib/relay/video/vendor-answer';
import { acceptTask, beginTask, discardTask, lockWithRoot, markOutcomeUnknown } from '@/lib/tasks/acceptance';
import type { TaskProvider, TaskType } from '@/lib/tasks/model';
import { redact } from '@/lib/tasks/redact';
import { jsonColumn } from '@/lib/tasks/stored';
import {
  adapterOf,
  askVendor,
  providerOf,
  queryTask,
  readTask,
  type Sighting,
  type TaskRequest,
} from '@/lib/tasks/vendor';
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

const duplicateExternalId = () => invalidField('external_task_id', 'You already have a task with this id');

function unknownOutcomeReply(submission: Submission, call: Call, taskId: string): Reply {
  const message = `The vendor did not confirm task ${taskId}, and may have accepted it, so it was not sent again. It is charged only if the vendor turns out to have it.`;
  const reply = jsonReply(submission.errorBody(new ApiError('vendor_error', message), call), 502);
  // The official SDKs would otherwise repeat the request by themselves.
  reply.headers['x-should-retry'] = 'false';
  return reply;
}

async function send(submission: Submission, target: Target, taskId: string, request: TaskRequest): Promise<Sighting> {
  try {
    const answer = await askVendor(target, { ...request, isSubmission: true, timeoutMs: SUBMIT_TIMEOUT_MS });
    const sighting = readTask(target, answer);
    if (sighting) return sighting;
    throw failureOf(target, answer, providerOf(target) === submission.api ? undefined : submission.reword);
  } catch (error) {
    if (!(error instanceof AttemptFailure) || error.verdict.kind !== 'outcome_unknown') throw error;
    const path = adapterOf(target).lookupPath(submission.type, taskId);
    const found = path === undefined ? undefined : await queryTask(target, path);
    if (found && 'report' in found) return found;
    throw error;
  }
}

async function attempt(
  exchange: Exchange,
  submission: Submission,
  target: Target,
  held: Bill,
  idempotency?: Idempotency,
): Promise<Reply> {
  const { call, caller } = exchange;
  const { api, type, model, estimate, source } = submission;
  const id = call.id.replace(/^req/, 'task');
  const rootId = source?.task.rootId ?? id;
  const { shown, ...request } = submission.vendorRequest(target, id);
  await beginTask({
    id,
    requestId: call.id,
    createdAt: call.startedAt,
    ...idempotency,
    externalId: submission.externalId,
    callbackUrl: submission.callbackUrl,
    userId: caller.userId,
    keyId: caller.keyId,
    group: caller.group,
    channelId: target.channel.id,
    channelKeyId: target.key.id,
    provider: providerOf(target),
    api,
    type,
    model,
    prompt: storableText(submission.prompt),
    mode: estimate.mode,
    size: estimate.size,
    seconds: estimate.seconds,
    parameters: redact(submission.parameters),
    vendorRequest: redact({ method: request.method, path: `/v1${request.path}`, body: shown }),
    priceTerms: jsonColumn(held.terms),
    usage: jsonColumn(estimate),
    parentId: source?.task.id,
    rootId,
    sourceVideoId: source?.videoId,
  });

  let sighting: Sighting;
  try {
    sighting = await send(submission, target, id, request);
  } catch (error) {
    if (!(error instanceof AttemptFailure) || error.verdict.kind !== 'outcome_unknown') {
      await discardTask(id);
      throw error;
    }
    await held.failAttempt(error);
    await markOutcomeUnknown(id);
    await held.waive({
      outcome: 'failed',
      httpStatus: 502,
      errorCode: 'outcome_unknown',
      error: 'The vendor did not confirm the task.',
    });
    return unknownOutcomeReply(submission, call, id);
  }

  const repriced = submission.reprice ? await submission.reprice(sighting.report, target, held, exchange) : held;
  const bill = repriced ?? held;
  const { terms, estimate: usage } = bill;
  await bill.chargeTask(
    usage,
    (tx) => lockWithRoot(tx, { id, rootId }),
    (tx, receipt) =>
      acceptTask(tx, id, { ...sighting, event: 'accepted', terms, usage, receipt, isUnpriced: !repriced }),
  );
  return submission.acceptedReply(await db().task.findUniqueOrThrow({ where: { id } }), call);
}

async function submitOnce(exchange: Exchange, submission: Submission, idempotency?: Idempotency): Promise<Reply> {
  const { call, userId } = exchange;
  const { externalId } = submission;
  const replay = async () => {
    const task = idempotency && (await earlierTask(userId, idempotency));
    if (!task) return undefined;
    const reply = task.vendorTaskId
      ? submission.acceptedReply(task, call)
      : unknownOutcomeReply(submission, call, task.id);
    reply.headers['idempotent-replayed'] = 'true';
    return reply;
  };

  exchange.model = submission.model;
  const replayed = await replay();
  if (replayed) return replayed;
  if (externalId && (await db().task.count({ where: { externalId, userId } }))) throw duplicateExternalId();
  try {
    return await billedCall(exchange, {
      ...submission,
      attempt: (target, bill) => attempt(exchange, submission, target, bill, idempotency),
    });
  } catch (error) {
    if (!isUniqueViolation(error)) throw error;
    // Another instance took the key or the external id first.
    const late = await replay();
    if (!late) throw externalId ? duplicateExternalId() : error;
    await exchange.bill?.waive({ outcome: 'unbilled', httpStatus: late.status });
    return late;
  }
}

/** Sends a task to a vendor, and charges for it once the vendor has accepted it. */
export function submitTask(exchange: Exchange, submission: Submission): Promise<Reply> {
  const { api, type, parameters, file } = submission;
  const idempotency = idempotencyOf(exchange.call, [api, type, submission.model, parameters], file);
  if (!idempotency) return submitOnce(exchange, submission);
  return inTurn(exchange.userId, idempotency, () => submitOnce(exchange, submission, idempotency));
}
