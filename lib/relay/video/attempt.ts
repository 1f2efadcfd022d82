import { db } from '@/lib/db/client';
import { storableText } from '@/lib/db/storable';
import type { Reply } from '@/lib/http/call';
import { AttemptFailure } from '@/lib/relay/attempt-failure';
import type { Bill } from '@/lib/relay/bill';
import type { Exchange } from '@/lib/relay/exchange';
import type { Target } from '@/lib/relay/routing';
import type { Idempotency } from '@/lib/relay/video/idempotency';
import { type Submission, unknownOutcomeReply } from '@/lib/relay/video/submission';
import { failureOf, SUBMIT_TIMEOUT_MS } from '@/lib/relay/video/vendor-answer';
import { acceptTask, beginTask, discardTask, lockWithRoot, markOutcomeUnknown } from '@/lib/tasks/acceptance';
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

/** Offers the task to one vendor key, and charges for it if the vendor accepts. */
export async function attempt(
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
