import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { newId } from '@/lib/ids';
import { backtest } from '@/lib/price-book/backtest';
import { priceListFor } from '@/lib/price-book/offered';
import { startGateway } from '../../support/gateway';
import { HELLO, logOf, newModel, scripted } from '../../support/models';
import { tier } from '../../support/pricing';
import { CLIP, endedTask, IMAGE, idOf, PROMPT, spent, TEXT2VIDEO, videoShop } from '../../support/video';

const gateway = await startGateway();
const { admin } = gateway;
const DAY_MS = 86_400_000;
const inDays = (days) => new Date(Date.now() + days * DAY_MS).toISOString();

/** Every call uses 1,000 input and 100 output tokens: 1,500 quota at the prices of `newModel`. */
const vendor = await gateway.vendor(
  scripted((response) => {
    const choices = [{ index: 0, message: { role: 'assistant', content: 'Hi' }, finish_reason: 'stop' }];
    response.writeHead(200, { 'content-type': 'application/json' });
    response.end(JSON.stringify({ choices, usage: { prompt_tokens: 1000, completion_tokens: 100 } }));
  }),
);

async function chatShop() {
  const group = randomUUID();
  const { model } = await newModel(gateway, [{ vendor, groups: [group] }]);
  const [rule] = await admin('GET', `/billing-rules?model=${model}`);
  const user = await gateway.customer({ group });
  const call = (caller = user) => caller.post('/v1/chat/completions', { model, messages: HELLO });
  return { group, model, rule, user, call, charged: async () => (await logOf(await call())).quota };
}

const pricesTimes = (factor) => ({ tiers: [tier(0, 0, 2 * factor, 10 * factor)] });

test('each save applies to the next call, by its schedule', async () => {
  const { group, model, rule, call, charged } = await chatShop();
  const add = (factor, fields) =>
    admin('POST', '/billing-rules', {
      model,
      modelType: 'Chat',
      currency: 'USD',
      pricingConfig: pricesTimes(factor),
      ...fields,
    });
  await add(5, { effectiveTime: inDays(1) });
  expect(await charged()).toBe(1500);
  const newer = await add(2);
  expect(await charged()).toBe(3000);
  await admin('PUT', `/billing-rules/${newer.id}`, { expireTime: inDays(-1) });
  await admin('PATCH', '/group-ratios', { [group]: 0.5 });
  expect(await charged()).toBe(750);

  await admin('PUT', `/billing-rules/${rule.id}`, { status: 0 });
  const sent = vendor.requests.length;
  expect((await call()).body.error.message).toContain(`${model} has no price`);
  expect(vendor.requests).toHaveLength(sent);
  await admin('PATCH', '/model-prices', { [model]: 0.01 });
  expect(await charged()).toBe(2500);
});

test('both quotes equal the charge, in the rule’s currency and the caller’s group', async () => {
  const { user, group } = await videoShop(gateway, 'kling');
  const pricingConfig = { matrix: { 1080: { silent: 0.73 } } };
  const rules = [{ model: 'kling-v2-1-master', modelType: 'VideoGeneration', pricingConfig }];
  await admin('PATCH', '/prices', { changes: { rules, groupRatios: { [group]: 0.5 } } });
  const body = { model_name: 'kling-v2-1-master', prompt: PROMPT, mode: 'pro', duration: '10' };

  const quote = await admin('POST', '/quote', { path: TEXT2VIDEO, body, group });
  expect(quote).toMatchObject({ quota: 250_000, amount: '3.65', currency: 'CNY' });
  expect((await user.post('/v1/quote', { path: TEXT2VIDEO, body })).body).toEqual(quote);
  expect(quote).toMatchObject((await logOf(await user.post(TEXT2VIDEO, body))).receipt);
  expect(await user.balance()).toEqual(spent(250_000));
});

test('a customer’s list has only what their group can call, with their ratio', async () => {
  const { group, model } = await chatShop();
  await gateway.addChannel({ type: 'openai', baseUrl: vendor.url, groups: [group], models: ['unpriced'] });
  await admin('PATCH', '/group-ratios', { [group]: 0.8 });
  expect(await priceListFor(group)).toMatchObject([{ model, groupRatio: '0.8' }]);
  expect((await admin('GET', '/prices')).servedModels).toContain('unpriced');
});

describe('a backtest', () => {
  const run = (changes, days) => admin('POST', '/prices/backtest', { changes, days });

  /** Copies a call's log row, as free calls of another day. */
  async function repeat(reply, count, daysAgo) {
    const row = await db().requestLog.findUniqueOrThrow({ where: { id: reply.headers.get('x-request-id') } });
    const createdAt = new Date(inDays(-daysAgo));
    const data = Array.from({ length: count }, () => ({ ...row, id: newId('req', createdAt), createdAt, quota: 0n }));
    await db().requestLog.createMany({ data });
  }

  test('reprices real calls, names who is most affected, and saves nothing', async () => {
    const { group, model, rule, user, call } = await chatShop();
    const other = await gateway.customer({ group });
    await Promise.all([call(), call(other), call(other)]);
    const { version } = (await admin('GET', '/prices')).book;

    expect(await run({ rules: [{ id: rule.id, pricingConfig: pricesTimes(2) }] })).toMatchObject({
      calls: 3,
      currentQuota: 4500,
      draftQuota: 9000,
      sampledCalls: null,
      users: [
        { username: other.username, calls: 2, draftQuota: 6000 },
        { username: user.username, calls: 1, draftQuota: 3000 },
      ],
      models: [{ model }],
    });
    expect(await run({ groupRatios: { [group]: 0.1 } })).toMatchObject({ calls: 3, draftQuota: 450 });
    expect(await run({ removeRules: [rule.id] })).toMatchObject({ draftQuota: 0, refusedCalls: 3 });
    const scheduled = {
      model,
      modelType: 'Chat',
      currency: 'USD',
      pricingConfig: pricesTimes(3),
      effectiveTime: inDays(9),
    };
    expect((await run({ rules: [scheduled] })).draftQuota).toBe(13_500);
    expect((await run({ rules: [{ id: rule.id, expireTime: inDays(9) }] })).refusedCalls).toBe(3);
    expect((await admin('GET', '/prices')).book.version).toBe(version);
  });

  test('keeps to its period, and says when it sampled', async () => {
    const { group, call } = await chatShop();
    const reply = await call();
    await Promise.all([repeat(reply, 1, 3), repeat(reply, 398, 20), repeat(reply, 1, 31)]);
    const changes = { groupRatios: { [group]: 2 } };
    const results = await Promise.all([1, 7, 30].map((days) => run(changes, days)));
    expect(results.map(({ calls }) => calls)).toEqual([1, 2, 400]);

    const sampled = await backtest(changes, 30, 100);
    expect(sampled).toMatchObject({ calls: 400, currentQuota: 600_000, draftQuota: 1_200_000 });
    expect(sampled.sampledCalls).toBeGreaterThan(0);
    expect(sampled.sampledCalls).toBeLessThanOrEqual(200);
  });

  test('uses the length that a video really had, and leaves refunded ones out', async () => {
    const { user, group, finish } = await videoShop(gateway, 'kling');
    finish();
    const body = {
      model_name: 'kling-v2-6',
      image_url: IMAGE,
      video_url: CLIP,
      mode: 'std',
      character_orientation: 'video',
    };
    for (const prompt of [PROMPT, '[fail]']) {
      await endedTask(idOf(await user.post('/kling/v1/videos/motion-control', { ...body, prompt })));
    }
    const { usedQuota } = await user.balance();
    expect(usedQuota).toBeLessThan(30 * 35_000);
    expect(await run({ groupRatios: { [group]: 2 } })).toMatchObject({
      calls: 1,
      currentQuota: usedQuota,
      draftQuota: usedQuota * 2,
    });
  });
});
