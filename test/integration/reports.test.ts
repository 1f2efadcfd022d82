import { beforeAll, expect, test, vi } from 'vitest';
import { issueAccessToken } from '@/lib/accounts/access-token';
import { db } from '@/lib/db/client';
import { recentChannelFigures } from '@/lib/reports/breakdown';
import { pruneRequestLogJob } from '@/lib/request-logs/retention';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { startGateway } from '../support/gateway';
import { HELLO, newModel } from '../support/models';
import { CLIP, endedTask, eventually, IMAGE, idOf, PROMPT, TEXT2VIDEO, videoShop } from '../support/video';

const gateway = await startGateway();
const totals = async (filter) => (await gateway.admin('GET', `/reports/usage?${new URLSearchParams(filter)}`)).totals;
const chat = (user, model) => user.post('/v1/chat/completions', { model, messages: HELLO });

// An install is new only once, so its checklist is followed before any test runs.
const doneAfterEachStep = [];
beforeAll(async () => {
  const note = async () => {
    const steps = await gateway.admin('GET', '/reports/checklist');
    doneAfterEachStep.push(Object.keys(steps).filter((step) => steps[step]));
  };
  await note();
  await gateway.addChannel({ type: 'openai', baseUrl: (await gateway.vendor(openAiSandbox())).url, models: ['first'] });
  await note();
  await gateway.admin('PATCH', '/model-prices', { first: 0.01 });
  await note();
  const user = await gateway.customer();
  await note();
  await chat(user, 'first');
  await note();
});

test('the checklist follows a new install to its first call', () => {
  expect(doneAfterEachStep).toEqual([
    [],
    ['channel'],
    ['channel', 'price'],
    ['channel', 'price', 'balance', 'key'],
    ['channel', 'price', 'balance', 'key', 'call'],
  ]);
});

test('a failover counts against the channel that failed, but not as an error; a client’s mistake does the reverse', async () => {
  const [first, second] = await Promise.all([gateway.vendor(openAiSandbox()), gateway.vendor(openAiSandbox())]);
  const channels = [{ vendor: first, priority: 1, costRatio: 0.25 }, { vendor: second }];
  const tiers = [{ min_tokens: 0, max_tokens: 0, input_price: 8, output_price: 8 }];
  const { model, channelIds } = await newModel(gateway, channels, { modelType: 'Chat', pricingConfig: { tiers } });
  const user = await gateway.customer();
  await chat(user, model);
  const { usedQuota: firstQuota } = await user.balance();
  first.inject({ status: 400 });
  await chat(user, model);
  first.inject({ status: 503 });
  await chat(user, model);

  const { usedQuota } = await user.balance();
  expect(await totals({ model })).toMatchObject({ quota: usedQuota, calls: 3, errors: 1, faults: 1, marginRate: 0.75 });
  const recent = await recentChannelFigures();
  expect(recent.get(channelIds[0])).toMatchObject({ quota: firstQuota, costQuota: firstQuota / 4, successRate: 0.5 });
  expect(recent.get(channelIds[1])).toMatchObject({ calls: 1, successRate: 1, marginQuota: null });
});

test('free calls and a caller’s own refusals are left out, but having no channel is an error', async () => {
  const user = await gateway.customer({ quota: 0 });
  await gateway.admin('PATCH', '/model-prices', { unserved: 1 });
  const replies = [await user.get('/v1/models'), await chat(user, 'first'), await chat(user, 'unserved')];
  expect(replies.map(({ status }) => status)).toEqual([200, 403, 503]);
  expect(await totals({ userId: user.id })).toMatchObject({ calls: 1, errors: 1, medianMs: null });
});

test('revenue follows a task’s adjustment and refund, even when retention runs while it is open', async () => {
  const { user, finish } = await videoShop(gateway, 'kling');
  const motion = { image_url: IMAGE, video_url: `${CLIP}?seconds=8`, character_orientation: 'video' };
  const ids = [
    idOf(await user.post('/kling/v1/videos/motion-control', motion)),
    idOf(await user.post(TEXT2VIDEO, { model_name: 'kling-v1', prompt: `${PROMPT} [fail]` })),
  ];
  const upFront = (await user.balance()).usedQuota;
  expect(await totals({ userId: user.id })).toMatchObject({ quota: upFront, tasks: 2, openTasks: 2, errors: 0 });

  await gateway.admin('PATCH', '/options', { logRetentionDays: 1 });
  async function pruneAll() {
    vi.setSystemTime(Date.now() + 2 * 86_400_000);
    await pruneRequestLogJob.run({}, { attempt: 1, signal: new AbortController().signal }).finally(vi.useRealTimers);
  }
  await pruneAll();
  finish();
  await Promise.all(ids.map(endedTask));
  await pruneAll();
  await eventually(() => db().$queryRaw`SELECT calls FROM usage_deltas`).toEqual([]);

  expect(await db().requestLog.count()).toBe(0);
  expect((await user.balance()).usedQuota).toBe(8 * 35_000);
  expect(await totals({ userId: user.id })).toMatchObject({ quota: 8 * 35_000, calls: 2, errors: 1, openTasks: 0 });
});

test('a customer sees only their own figures, and nothing of channels or costs', async () => {
  const [user, other] = await Promise.all([gateway.customer(), gateway.customer()]);
  await Promise.all([chat(user, 'first'), chat(other, 'first'), chat(other, 'first')]);
  const { token } = await issueAccessToken(user);
  const usage = await gateway.request('GET', `/api/user/reports/usage?userId=${other.id}`, { token });
  const byModel = await gateway.request('GET', '/api/user/reports/breakdown?by=channel', { token });
  expect(usage.body.data.totals).toMatchObject({ calls: 1, quota: 5000 });
  expect(byModel.body.data.items).toMatchObject([{ name: 'first', calls: 1, quota: 5000 }]);
  expect(usage.text + byModel.text).not.toMatch(/channel|cost|margin|fault/i);
});
