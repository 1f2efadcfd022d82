import { describe, expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { startGateway } from '../../support/gateway';
import {
  CLIP,
  endedTask,
  FAST_POLLS,
  GENERAL,
  IMAGE,
  idOf,
  klingResult,
  klingVideoId,
  ledgerKinds,
  lipSync,
  PRO_10_S,
  PROMPT,
  sessionId,
  spent,
  storedTask,
  TEXT2VIDEO,
  UNTOUCHED,
  V3_SUBMIT,
  VIDEOS,
  videoShop,
} from '../../support/video';

const gateway = await startGateway(FAST_POLLS);
const shop = await videoShop(gateway, 'kling');
for (const type of ['modelverse', 'openai']) (await videoShop(gateway, type, { group: shop.group })).finish();
shop.finish();
const user = await gateway.customer({ group: shop.group, quota: 500_000_000 });

/** The quote, the up-front charge and the final charge of one request. */
async function expectCharge(path, body, quota, finalQuota = quota) {
  expect((await user.post('/v1/quote', { path, body })).body.quota).toBe(quota);
  const task = await endedTask(idOf(await user.post(path, body)));
  const entries = await db().ledgerEntry.findMany({ where: { ref: task.requestId, kind: { not: 'hold' } } });
  const paid = Object.fromEntries(entries.map(({ kind, quotaDelta }) => [kind, -Number(quotaDelta)]));
  expect(paid).toEqual(finalQuota === quota ? { charge: quota } : { charge: quota, adjust: finalQuota - quota });
  expect([task.status, task.finalReceipt.quota]).toEqual(['succeeded', finalQuota]);
}

describe.concurrent('at the default prices', () => {
  test.each([
    ['kling-v1', 'std', '5', 70_000],
    ['kling-v1', 'pro', '10', 490_000],
    ['kling-v1-6', 'std', 5, 140_000],
    ['kling-v1-6', 'pro', '10', 490_000],
    ['kling-v2-5-turbo', 'pro', '5', 175_000],
    ['kling-v2-6', 'pro', '5', 175_000],
    ['kling-v2-master', 'std', '5', 700_000],
    [undefined, undefined, undefined, 70_000],
  ])('text2video on %s, %s, %s s costs %i', (model_name, mode, duration, quota) =>
    expectCharge(TEXT2VIDEO, { model_name, mode, duration, prompt: PROMPT }, quota),
  );

  const withSound = { model_name: 'kling-v2-6', prompt: PROMPT, mode: 'std', duration: '5', sound: 'on' };
  test('sound doubles kling-v2-6', () => expectCharge(TEXT2VIDEO, withSound, 350_000));

  test('image2video takes `model` for `model_name`', () =>
    expectCharge(`${VIDEOS}/image2video`, { model: 'kling-v1-5', image: IMAGE, mode: 'std', duration: '5' }, 140_000));

  test('a voice adds a fifth to that', async () => {
    const { voices } = await klingResult(user, `${GENERAL}/custom-voices`, { voice_name: 'Ada', voice_url: CLIP });
    const voice = { prompt: '<<<voice_1>>> says hello', voice_list: [{ voice_id: voices[0].voice_id }] };
    await expectCharge(`${VIDEOS}/image2video`, { ...withSound, image: IMAGE, ...voice }, 420_000);
  });

  test.each([
    [{ mode: 'std' }, 210_000, 210_000],
    [{}, 280_000, 280_000],
    [{ mode: 'pro', video_list: [{ video_url: CLIP, refer_type: 'feature' }] }, 420_000, 420_000],
    [{ video_list: [{ video_url: `${CLIP}?seconds=9.6` }] }, 420_000, 840_000],
  ])('omni-video with %j costs %i, and %i in the end', (fields, quota, finalQuota) => {
    const body = { model_name: 'kling-video-o1', prompt: PROMPT, duration: '5', ...fields };
    return expectCharge(`${VIDEOS}/omni-video`, body, quota, finalQuota);
  });

  test.each([
    ['std', '5', 1_000_000],
    ['std', '10', 2_000_000],
    ['pro', '5', 1_750_000],
    ['pro', '10', 3_500_000],
  ])('multi-image2video, %s, %s s costs %i', (mode, duration, quota) => {
    const body = { model_name: 'kling-v1-6', prompt: PROMPT, image_list: [{ image: IMAGE }], mode, duration };
    return expectCharge(`${VIDEOS}/multi-image2video`, body, quota);
  });

  test.each([
    ['std', '5', 1_500_000],
    ['std', '10', 3_000_000],
    ['pro', '5', 2_500_000],
    ['pro', '10', 5_000_000],
  ])('multi-elements, %s, %s s costs %i', async (mode, duration, quota) => {
    const session_id = await sessionId(user, 'multi-elements/init-selection');
    const body = { model_name: 'kling-v1-6', session_id, edit_mode: 'removal', prompt: PROMPT, mode, duration };
    await expectCharge(`${VIDEOS}/multi-elements`, body, quota);
  });

  test.each([
    [3000, 250_000],
    [5000, 250_000],
    [5001, 500_000],
    [7000, 500_000],
    [10_000, 500_000],
    [12_000, 750_000],
  ])('lip-sync of %i ms of audio costs %i, however long the video', async (audioMs, quota) => {
    const session = await sessionId(user, 'identify-face', { video_url: `${CLIP}?seconds=42` });
    await expectCharge(`${VIDEOS}/advanced-lip-sync`, lipSync(session, audioMs), quota);
  });

  test.each([
    ['kling-v1', 'std', 500_000],
    ['kling-v1', 'pro', 1_750_000],
    ['kling-v1-5', 'std', 1_000_000],
    ['kling-v1-6', 'std', 1_000_000],
    ['kling-v1-6', 'pro', 1_750_000],
  ])('extending a %s %s video costs %i', async (model_name, mode, quota) => {
    await expectCharge(`${VIDEOS}/video-extend`, { video_id: await klingVideoId(user, { model_name, mode }) }, quota);
  });

  test.each([
    ['std', 'image', 10, 350_000, 350_000],
    ['pro', 'video', 8.2, 1_680_000, 448_000],
  ])('motion-control, %s, by %s, of a %s s clip costs %i, and %i in the end', (mode, by, seconds, quota, final) => {
    const media = { image_url: IMAGE, video_url: `${CLIP}?seconds=${seconds}` };
    const body = { model_name: 'kling-v2-6', ...media, mode, character_orientation: by };
    return expectCharge(`${VIDEOS}/motion-control`, body, quota, final);
  });

  test.each([
    [{ prompt: PROMPT }, undefined, 210_000, 210_000],
    [{ prompt: PROMPT }, { mode: 'pro', duration: 15, sound: 'on' }, 1_260_000, 1_260_000],
    [{ img_url: IMAGE, video_url: CLIP }, { character_orientation: 'image', duration: 5 }, 630_000, 315_000],
  ])('Kling v3 with %j and %j costs %i, and %i in the end', (input, parameters, quota, finalQuota) =>
    expectCharge(V3_SUBMIT, { model: 'kling-v3', input, parameters }, quota, finalQuota),
  );

  test.each([
    ['sora-2', '720x1280', '4', 200_000],
    ['sora-2-pro', '1280x720', '8', 1_200_000],
    ['sora-2-pro', '1792x1024', '12', 3_000_000],
    ['sora-2-pro', '1920x1080', '4', 1_400_000],
  ])('%s at %s for %s s costs %i', (model, size, seconds, quota) =>
    expectCharge('/v1/videos', { model, prompt: PROMPT, size, seconds }, quota),
  );
});

test('a group with ratio 0.5 pays half, and that is marked as sold below cost', async () => {
  const { user, group, finish } = await videoShop(gateway, 'kling');
  finish();
  const full = await endedTask(idOf(await user.post(TEXT2VIDEO, PRO_10_S)));
  await gateway.admin('PATCH', '/group-ratios', { [group]: 0.5 });
  const half = await endedTask(idOf(await user.post(TEXT2VIDEO, PRO_10_S)));
  expect(full).toMatchObject({ quota: 490_000n, costQuota: 490_000n, soldBelowCost: false });
  expect(half).toMatchObject({ quota: 245_000n, costQuota: 490_000n, soldBelowCost: true });
  expect(await db().requestLog.findUnique({ where: { id: half.requestId } })).toMatchObject({ costQuota: 490_000n });
  expect(await user.balance()).toEqual(spent(735_000));
});

test('a task is priced by the name that the client sent, and keeps its prices to its end', async () => {
  const model_name = 'house-motion';
  const modelMapping = { [model_name]: 'kling-v2-6' };
  const { user, finish, sent } = await videoShop(gateway, 'kling', { models: [model_name], modelMapping });
  await gateway.admin('PATCH', '/model-prices', { [model_name]: 0.1 });
  const body = { model_name, image_url: IMAGE, video_url: `${CLIP}?seconds=6.5`, character_orientation: 'image' };
  const id = idOf(await user.post(`${VIDEOS}/motion-control`, body));
  expect(sent().model_name).toBe('kling-v2-6');
  expect(await storedTask(id)).toMatchObject({ quota: 500_000n });

  await gateway.admin('PATCH', '/model-prices', { [model_name]: 9 });
  finish();
  expect(await ledgerKinds(await endedTask(id))).toEqual(['hold', 'charge', 'adjust']);
  expect(await user.balance()).toEqual(spent(350_000));
});

test('a video_matrix rule prices a task by resolution and sound', async () => {
  const model = 'kling-matrix';
  const { user, finish } = await videoShop(gateway, 'kling', { models: [model] });
  const pricingConfig = { matrix: { 720: { silent: 0.73, audio: 1.46 } } };
  await gateway.admin('POST', '/billing-rules', { model, modelType: 'VideoGeneration', pricingConfig });
  finish();
  await klingVideoId(user, { model, sound: 'on' });
  expect((await user.post(TEXT2VIDEO, { model, prompt: PROMPT, mode: 'pro' })).status).toBe(400);
  expect(await user.balance()).toEqual(spent(500_000));
});

test('each library call has a price of its own', async () => {
  const { user, finish } = await videoShop(gateway, 'kling');
  await gateway.admin('PATCH', '/model-prices', { 'kling-advanced-custom-elements': 0.02 });
  finish();
  await sessionId(user, 'identify-face');
  await klingResult(user, `${GENERAL}/advanced-custom-elements`, {
    element_name: 'Kite',
    element_description: 'A red kite',
    reference_type: 'image_refer',
    element_image_list: { frontal_image: IMAGE },
  });
  expect(await user.balance()).toEqual(spent(3500 + 10_000));
});

test('what has no price, or is out of range, is refused before anything is held or sent', async () => {
  const { user, group, vendor } = await videoShop(gateway, 'kling', { models: ['kling-v1', 'kling-v3', 'kling-v9'] });
  const sora = await videoShop(gateway, 'openai', { group });
  const form = (seconds) => {
    const fields = new FormData();
    fields.set('prompt', PROMPT);
    fields.set('seconds', seconds);
    return fields;
  };
  const requests = [
    [TEXT2VIDEO, { prompt: PROMPT, model_name: 'kling-v9' }, 'has no price'],
    [TEXT2VIDEO, { prompt: PROMPT, sound: 'on' }, 'sound'],
    [TEXT2VIDEO, { prompt: PROMPT, mode: '4k' }, '4k'],
    [TEXT2VIDEO, { prompt: PROMPT, metadata: { duration: 10 } }, 'metadata'],
    [TEXT2VIDEO, { prompt: 'a'.repeat(2501) }, 'prompt'],
    ['/v1/videos', { prompt: PROMPT, size: '1792x1024' }, '1792x1024'],
    ...[-1, 1.5, 1e19, '-1', '1.5', '1e19'].flatMap((value) => [
      [TEXT2VIDEO, { prompt: PROMPT, duration: value }, 'duration'],
      [V3_SUBMIT, { model: 'kling-v3', input: { prompt: PROMPT }, parameters: { duration: value } }, 'duration'],
      ['/v1/videos', { prompt: PROMPT, seconds: value }, 'seconds'],
      ['/v1/videos', form(value), 'seconds'],
    ]),
  ];
  for (const [path, body, cause] of requests) {
    const { status, text } = await user.post(path, body);
    expect([status, text]).toEqual([400, expect.stringContaining(cause)]);
  }
  expect([...vendor.requests, ...sora.vendor.requests]).toEqual([]);
  expect(await user.balance()).toEqual(UNTOUCHED);
});
