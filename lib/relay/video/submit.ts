import { db } from '@/lib/db/client';
import { isUniqueViolation } from '@/lib/db/errors';
import { invalidField } from '@/lib/errors';
import type { Reply } from '@/lib/http/call';
import { billedCall } from '@/lib/relay/billed-call';
import type { Exchange } from '@/lib/relay/exchange';
import { attempt } from '@/lib/relay/video/attempt';
import { earlierTask, type Idempotency, idempotencyOf, inTurn } from '@/lib/relay/video/idempotency';
import { type Submission, unknownOutcomeReply } from '@/lib/relay/video/submission';

const duplicateExternalId = () => invalidField('external_task_id', 'You already have a task with this id');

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
