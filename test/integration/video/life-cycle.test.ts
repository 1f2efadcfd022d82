import { expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { checkLedger } from '@/lib/ledger/check';
import { startGateway } from '../../support/gateway';
import {
  endedTask,
  eventually,
  FAST_POLLS,
  idOf,
  ledgerKinds,
  PRO_10_S,
  PROMPT,
  pollNow,
  spent,
  storedTask,
  TEXT2VIDEO,
  UNTOUCHED,
  videoShop,
} from '../../support/video';

const gateway = await startGateway(FAST_POLLS);
const OPERATOR = { reason: 'The customer asked' };

async function shopWithTask(body = PRO_10_S) {
  const shop = await videoShop(gateway, 'kling');
  const id = idOf(await shop.user.post(TEXT2VIDEO, body));
  return { ...shop, id, task: await storedTask(id) };
}

const expire = ({ id }) => db().task.update({ where: { id }, data: { deadlineAt: new Date() } });
const answerPolls = (vendor, fault) => vendor.inject({ match: 'GET', times: 1_000_000, ...fault });
const klingSays = (data) => ({ status: 200, body: JSON.stringify({ code: 0, data }) });

test.each(['', '/api'])('a video is charged, polled and finished at "%s"', async (door) => {
  const { user, finish } = await videoShop(gateway, 'kling');
  const id = idOf(await user.post(door + TEXT2VIDEO, PRO_10_S));
  expect(await user.balance()).toEqual(spent(490_000));

  finish();
  await endedTask(id);
  const { data } = (await user.get(`${door}${TEXT2VIDEO}/${id}`)).body;
  expect(data).toMatchObject({ task_status: 'succeed', final_unit_deduction: '7' });
  expect((await fetch(data.task_result.videos[0].url)).headers.get('content-type')).toBe('video/mp4');
  expect(await user.balance()).toEqual(spent(490_000));
});

test('a failure that polls, the deadline and an operator all see at once is refunded once', async () => {
  const { user, task, finish } = await shopWithTask({ ...PRO_10_S, prompt: '[fail]' });
  finish();
  const failing = gateway.admin('POST', `/tasks/${task.id}/fail`, OPERATOR).catch((error) => {
    expect(error.message).toContain('already ended');
  });
  await Promise.all([expire(task), failing, ...[1, 2, 3, 4].map(() => pollNow(gateway, task))]);
  expect(await ledgerKinds(task)).toEqual(['hold', 'charge', 'refund']);
  expect(await user.balance()).toEqual(UNTOUCHED);
  expect(await db().apiKey.findUnique({ where: { id: user.keyId } })).toMatchObject({ usedQuota: 0n, heldQuota: 0n });
  expect(await db().requestLog.findUnique({ where: { id: task.requestId } })).toMatchObject({
    outcome: 'refunded',
    quota: 0n,
  });
});

test('an 8 s task whose last poll gives no duration is settled as it was submitted', async () => {
  const { user, vendor } = await videoShop(gateway, 'openai');
  const id = idOf(await user.post('/v1/videos', { prompt: PROMPT, seconds: '8' }));
  answerPolls(vendor, { status: 200, body: JSON.stringify({ id, status: 'completed' }) });
  expect(await endedTask(id)).toMatchObject({
    status: 'succeeded',
    seconds: 8,
    finalReceipt: { usageSource: 'estimated' },
  });
  expect(await user.balance()).toEqual(spent(400_000));
});

test.each([
  ['7.5', 392_000, null],
  ['10.49', 490_000, null],
  ['11', 539_000, null],
  ['-3', 490_000, null],
  ['86400', 490_000, 'unpriced_result'],
])('a 10 s task that reports %s s costs %i', async (duration, quota, attention) => {
  const { user, vendor, id } = await shopWithTask();
  const task_result = { videos: [{ url: vendor.url, duration }] };
  answerPolls(vendor, klingSays({ task_id: id, task_status: 'succeed', task_result }));
  expect(await endedTask(id)).toMatchObject({ status: 'succeeded', attention });
  expect(await user.balance()).toEqual(spent(quota));
});

test('a task that stays "processing" fails at its deadline, in every view, and a late success changes nothing', async () => {
  const { user, id, task, finish } = await shopWithTask();
  await expire(task);
  expect(await endedTask(id)).toMatchObject({ status: 'failed', failCode: 'deadline' });
  finish();
  expect(await pollNow(gateway, task)).toMatchObject({ status: 'failed' });

  const failed = { task_status: 'failed', status: 'FAILURE', fail_reason: expect.stringContaining('deadline') };
  expect((await user.get(`${TEXT2VIDEO}/${id}`)).body.data).toMatchObject({
    ...failed,
    data: { task_status: 'failed' },
  });
  expect((await user.get(TEXT2VIDEO)).body.data).toMatchObject([failed]);
  expect((await user.get(`/v1/tasks/status?task_id=${id}`)).body.output.task_status).toBe('Failure');
  expect(await user.balance()).toEqual(UNTOUCHED);
});

test('a task that finished while nobody polled it is not refunded at its deadline', async () => {
  const { user, id, task, finish } = await shopWithTask();
  await db().taskPoll.update({ where: { taskId: task.id }, data: { dueAt: new Date(Date.now() + 3_600_000) } });
  finish();
  await expire(task);
  await pollNow(gateway, task);
  expect(await endedTask(id)).toMatchObject({ status: 'succeeded' });
  expect(await user.balance()).toEqual(spent(490_000));
});

test('a failed poll or an unknown status ends nothing, and many in a row call the operator', async () => {
  const { user, vendor, id, task, finish } = await shopWithTask();
  for (const fault of [
    { status: 500 },
    { status: 404 },
    { status: 401 },
    { status: 429 },
    { act: 'reset' },
    { status: 200, body: '<html>' },
    klingSays({ task_id: id, task_status: 'archived' }),
    klingSays({ task_id: id, task_status: 'succeed', task_result: { videos: [] } }),
  ]) {
    vendor.clearFaults();
    answerPolls(vendor, fault);
    expect(await pollNow(gateway, task)).toEqual({
      status: expect.stringMatching(/queued|running/),
      problem: expect.any(String),
    });
  }
  await eventually(async () => {
    await pollNow(gateway, task);
    return (await storedTask(id)).attention;
  }).toBe('polls_failing');

  vendor.clearFaults();
  finish();
  expect(await endedTask(id)).toMatchObject({ status: 'succeeded', attention: null });
  expect(await user.balance()).toEqual(spent(490_000));
});

test('an operator fails a task with a reason, which its owner sees', async () => {
  const { user, id, task } = await shopWithTask();
  expect(await gateway.admin('POST', `/tasks/${task.id}/fail`, OPERATOR)).toEqual({ refundedQuota: 490_000 });
  await expect(gateway.admin('POST', `/tasks/${task.id}/fail`, OPERATOR)).rejects.toThrow('409');
  expect((await user.get(`${TEXT2VIDEO}/${id}`)).body.data.task_status_msg).toBe(OPERATOR.reason);
  expect(await user.balance()).toEqual(UNTOUCHED);
});

test('a task is followed to its end after its channel is removed', async () => {
  const { id, channel, finish } = await shopWithTask();
  await gateway.admin('DELETE', `/channels/${channel.id}`);
  finish();
  expect(await endedTask(id)).toMatchObject({ status: 'succeeded' });
});

test('the ledger check finds a task that disagrees with its entries', async () => {
  const { id, task, finish } = await shopWithTask();
  finish();
  await endedTask(id);
  for (const [data, problem] of [
    [{ quota: 1 }, 'shows a charge of 1; its entries give 490000'],
    [{ upfrontQuota: 1 }, 'shows 1 up front; its entry says 490000'],
    [{ status: 'failed' }, 'failed, but was refunded 0 times'],
    [{ vendorTaskId: null }, 'was charged, but not accepted'],
    [{ status: 'running' }, 'is open, but nothing will poll it'],
  ]) {
    await db().task.update({ where: { id: task.id }, data });
    expect((await checkLedger()).problems).toEqual([`Task ${task.id} ${problem}`]);
    const sound = { quota: 490_000, upfrontQuota: 490_000, status: 'succeeded', vendorTaskId: id };
    await db().task.update({ where: { id: task.id }, data: sound });
  }
});
