import { setTimeout as delay } from 'node:timers/promises';
import { isDatabaseDown } from '@/lib/db/errors';
import type { Job } from '@/lib/jobs/job';
import { log } from '@/lib/log';
import { processWide } from '@/lib/process-wide';
import { settings } from '@/lib/settings';
import { changeTasks } from '@/lib/tasks/change-tasks';
import { type Finding, poll } from '@/lib/tasks/polling/poll';
import { claimDueTasks, type DueTask, saveFailureCounts } from '@/lib/tasks/polling/schedule';

// One job claims due tasks in batches and starts their polls without waiting for the slow ones. Nothing here has to
// survive a crash: a finding that is lost is found again by the next poll.

const CLAIM_SIZE = 200;
/** How long a batch has before the next is claimed. It paces a backlog, so that calls are still served meanwhile. */
const BATCH_WAIT_MS = 50;
/** A vendor that stops answering ties up this many sockets, and delays no other channel. */
const MAX_POLLS_PER_CHANNEL = 1000;
const WRITE_SIZE = 100;

const state = processWide('tasks.poller', () => ({
  isClaiming: false,
  isWriting: false,
  /** Tasks whose poll is on its way, or whose finding is not written yet. */
  busy: new Set<string>(),
  pollsByChannel: new Map<number, number>(),
  findings: [] as Finding[],
}));

export async function saveFindings(findings: Finding[]): Promise<void> {
  const decisions = new Map(findings.flatMap(({ id, decide }) => (decide ? [[id, decide] as const] : [])));
  if (decisions.size > 0) await changeTasks(decisions);
  await saveFailureCounts(findings.flatMap(({ id, failures }) => (failures === undefined ? [] : { id, failures })));
}

async function saveOrSplit(findings: Finding[]): Promise<void> {
  try {
    await saveFindings(findings);
  } catch (err) {
    // One task that cannot be written must not hold up its neighbours.
    if (findings.length > 1 && !isDatabaseDown(err)) for (const finding of findings) await saveOrSplit([finding]);
    else log().warn({ taskId: findings[0]?.id, err }, 'could not save a poll');
  }
}

/** Findings that arrive during a write share the next one. */
async function writeFindings(signal: AbortSignal): Promise<void> {
  const poller = state();
  if (poller.isWriting) return;
  poller.isWriting = true;
  while (poller.findings.length > 0) {
    const batch = poller.findings.splice(0, WRITE_SIZE);
    if (!signal.aborted) await saveOrSplit(batch);
    for (const { id } of batch) poller.busy.delete(id);
  }
  poller.isWriting = false;
}

async function follow(task: DueTask, signal: AbortSignal): Promise<void> {
  const { busy, pollsByChannel, findings } = state();
  if (busy.has(task.id)) return;
  const count = (step: number) => pollsByChannel.set(task.channelId, (pollsByChannel.get(task.channelId) ?? 0) + step);
  busy.add(task.id);
  count(1);
  const finding = await poll(task).catch((err) => log().warn({ taskId: task.id, err }, 'could not poll a task'));
  count(-1);
  if (finding) {
    findings.push(finding);
    void writeFindings(signal);
  } else {
    busy.delete(task.id);
  }
}

async function pollDueTasks(signal: AbortSignal): Promise<void> {
  for (let claimed = CLAIM_SIZE; claimed === CLAIM_SIZE; ) {
    const saturated = [...state().pollsByChannel]
      .filter(([, count]) => count >= MAX_POLLS_PER_CHANNEL)
      .map(([id]) => id);
    const tasks = await claimDueTasks(CLAIM_SIZE, saturated);
    if (signal.aborted) return;
    await Promise.race([Promise.all(tasks.map((task) => follow(task, signal))), delay(BATCH_WAIT_MS)]);
    claimed = tasks.length;
  }
}

export const pollTasksJob: Job = {
  name: 'poll-tasks',
  everyMs: () => Math.min(Math.max(settings().taskPollMs / 4, 100), 500),
  async run(_payload, { signal }) {
    const poller = state();
    if (poller.isClaiming) return;
    poller.isClaiming = true;
    try {
      await pollDueTasks(signal);
    } finally {
      poller.isClaiming = false;
    }
  },
};
