import type { Account } from '@/lib/channels/directory';
import { db } from '@/lib/db/client';
import { options } from '@/lib/options/options';
import { accountOfKey } from '@/lib/relay/routing';
import type { Decide } from '@/lib/tasks/change-tasks';
import type { DueTask } from '@/lib/tasks/polling/schedule';
import { recoverTask } from '@/lib/tasks/recovery';
import { redact } from '@/lib/tasks/redact';
import { afterFailure, afterReport, isNews } from '@/lib/tasks/state-machine';
import { adapterOf, queryTask, type Sighting } from '@/lib/tasks/vendor';

const FAILURES_FOR_ATTENTION = 8;
/** A slow vendor may make the task well after our request broke off. With back-off, this is about five minutes. */
const MAX_LOOKUPS = 12;

/** What one poll leaves to be written. Most leave nothing. */
export interface Finding {
  id: string;
  decide?: Decide;
  /** The new count of failed polls in a row, if it changed. */
  failures?: number;
  problem?: string;
}

const pastDeadline: Decide = (task) =>
  afterFailure(task, 'deadline', 'The vendor did not finish the task before its deadline.');

function failedPoll({ id, failures: before, isOverdue }: DueTask, problem: string): Finding {
  const failures = before + 1;
  if (isOverdue) return { id, problem, decide: pastDeadline };
  if (failures !== 1 && failures !== FAILURES_FOR_ATTENTION) return { id, problem, failures };
  const decide: Decide = (task) => ({
    set: failures === 1 || task.attention ? {} : { attention: 'polls_failing' },
    events: [{ event: 'poll_failed', detail: problem }],
  });
  return { id, problem, failures, decide };
}

async function answeredPoll(due: DueTask, { report, answer }: Sighting): Promise<Finding | undefined> {
  const { id, isOverdue } = due;
  if (!isNews(due, report) && !isOverdue && due.failures === 0) return undefined;
  const { klingUnitPriceUsd } = await options();
  const decide: Decide = (task) => {
    const change = afterReport(task, report, klingUnitPriceUsd);
    if (isOverdue && !change?.set.finished_at) return pastDeadline(task);
    const cleared = task.attention === 'polls_failing' ? { attention: null } : undefined;
    if (!change) return cleared && { set: cleared, events: [] };
    return { ...change, set: { ...cleared, ...change.set, vendor_reply: redact(answer.body, answer.secret) } };
  };
  return { id, decide, failures: due.failures > 0 ? 0 : undefined };
}

/** The submission's call ended without the vendor's answer. It is never sent again: it is looked up, or flagged. */
async function lookUp({ id, type, failures, isOverdue }: DueTask, account: Account): Promise<Finding | undefined> {
  const path = adapterOf(account).lookupPath(type, id);
  const found = path ? await queryTask(account, path) : { problem: 'The vendor cannot look a task up by our id' };
  if ('report' in found) {
    await recoverTask(await db().task.findUniqueOrThrow({ where: { id } }), found, account.channel.costRatio);
    return undefined;
  }
  const givingUp = !path || isOverdue || failures + 1 >= MAX_LOOKUPS;
  const decide: Decide = (task) => {
    if (task.status !== 'submitting') return undefined;
    if (givingUp)
      return afterFailure(task, 'outcome_unknown', 'The vendor never confirmed this task. Nothing was charged.');
    if (task.attention || failures > 0) return undefined;
    return { set: { attention: 'outcome_unknown' }, events: [{ event: 'outcome_unknown' }] };
  };
  return { id, decide, failures: failures + 1, problem: found.problem };
}

/** Asks the key that made the task. An overdue task gets this last poll, so downtime never refunds a finished video. */
export async function poll(due: DueTask): Promise<Finding | undefined> {
  if (due.isHeld) return undefined;
  const account = await accountOfKey(due.channelKeyId);
  if (!account) return failedPoll(due, 'The vendor key that made the task is gone');
  if (due.vendorTaskId === null) return lookUp(due, account);
  const found = await queryTask(account, adapterOf(account).statusPath(due.type, due.vendorTaskId));
  if ('problem' in found) return failedPoll(due, found.problem);
  if (found.report.state !== 'unknown') return answeredPoll(due, found);
  return failedPoll(due, `The vendor gave the status "${found.report.vendorStatus.slice(0, 50)}" and no result`);
}
