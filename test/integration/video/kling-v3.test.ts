import { describe, expect, test } from 'vitest';
import { startGateway } from '../../support/gateway';
import { CLIP, endedTask, FAST_POLLS, IMAGE, idOf, PROMPT, UNTOUCHED, V3_SUBMIT, videoShop } from '../../support/video';

const gateway = await startGateway(FAST_POLLS);
const shops = { modelverse: await videoShop(gateway, 'modelverse'), kling: await videoShop(gateway, 'kling') };
for (const shop of Object.values(shops)) shop.finish();

const model = 'kling-v3';
const input = { prompt: PROMPT };
const pro = { mode: 'pro', duration: 5 };
const wide = { aspect_ratio: '16:9' };
const shots = [
  { index: 1, prompt: 'the kite rises', duration: '2' },
  { index: 2, prompt: 'the kite dives', duration: '3' },
];
const multiShot = { multi_shot: true, shot_type: 'customize', multi_prompt: shots };
const motion = { kling_v3_type: 'motion_control', duration: 5, ...wide, character_orientation: 'image', mode: 'std' };
const times = { submit_time: expect.any(Number), finish_time: expect.any(Number) };
const statusOf = (user, id) => user.get(`/v1/tasks/status?task_id=${id}`);

describe.each(Object.keys(shops))('on a %s channel', (channelType) => {
  const { user, group, vendor } = shops[channelType];

  test.each([
    ['text2video', 420_000, input, { kling_v3_type: 't2v', ...pro, ...wide, sound: 'on' }],
    ['image2video', 280_000, input, { kling_v3_type: 'i2v', ...pro, image: IMAGE }],
    ['image2video', 280_000, input, { kling_v3_type: 'i2v', ...pro, image: IMAGE, image_tail: IMAGE }],
    ['text2video', 420_000, undefined, { kling_v3_type: 't2v', ...pro, ...wide, ...multiShot, sound: 'on' }],
    ['motion-control', 315_000, { img_url: IMAGE, video_url: CLIP, ...input }, motion],
    ['image2video', 210_000, { first_frame_url: IMAGE, ...input }, { watermark_enabled: true }],
  ])('%s is made for %i from %j and %j', async (type, quota, input, parameters) => {
    // The vendor's own pages send the key with no "Bearer".
    const headers = { authorization: user.key };
    const reply = await user.post(V3_SUBMIT, { model, input, parameters }, { headers });
    const task_id = idOf(reply);
    expect(reply.body).toEqual({ output: { task_id }, request_id: reply.headers.get('x-request-id') });
    expect(await endedTask(task_id)).toMatchObject({ type, provider: channelType, quota: BigInt(quota) });
    expect((await statusOf(user, task_id)).body).toEqual({
      output: { task_id, task_status: 'Success', urls: [expect.stringContaining(vendor.url)], ...times },
      usage: { duration: 5 },
      request_id: expect.any(String),
    });
  });

  test('a failed task shows why, by its external id too, and only to its owner', async () => {
    const owner = await gateway.customer({ group });
    const body = { model, input: { prompt: '[fail]' }, parameters: { external_task_id: 'order-1' } };
    const task_id = idOf(await owner.post(V3_SUBMIT, body));
    await endedTask(task_id);
    expect((await statusOf(owner, 'order-1')).body).toEqual({
      output: { task_id, task_status: 'Failure', ...times, error_message: expect.stringContaining('fail') },
      usage: { duration: 5 },
      request_id: expect.any(String),
    });
    expect(await owner.balance()).toEqual(UNTOUCHED);
    expect((await statusOf(user, task_id)).status).toBe(404);
  });
});

test('each of the three error codes has its cause', async () => {
  const { user, group, vendor } = await videoShop(gateway, 'kling');
  const failure = async (caller, parameters) => {
    const { status, body } = await caller.post(V3_SUBMIT, { model, input, parameters });
    return [status, body.error.code];
  };
  expect(await failure(await gateway.customer({ group, quota: 1 }))).toEqual([403, '006001094']);
  expect(await failure(user, { ...multiShot, duration: 6 })).toEqual([400, '006001099']);
  expect(vendor.requests).toEqual([]);

  vendor.inject({ match: 'POST', status: 400 });
  expect(await failure(user)).toEqual([400, '006001099']);
  vendor.inject({ match: 'POST', status: 503 });
  expect(await failure(user)).toEqual([503, '006001094']);
  vendor.inject({ match: 'POST', status: 200, body: 'not JSON' });
  expect(await failure(user)).toEqual([502, '006001095']);
  expect(await user.balance()).toEqual(UNTOUCHED);
});

test('a modelverse channel with no capacity hands the task to a kling channel', async () => {
  const { user, group, vendor, posts } = await videoShop(gateway, 'modelverse');
  const kling = await videoShop(gateway, 'kling', { group });
  vendor.inject({ status: 200, body: '{"error":{"code":"006001094","message":"busy"}}' });
  const task_id = idOf(await user.post(V3_SUBMIT, { model, input }));
  expect([posts().length, kling.posts().length]).toEqual([1, 1]);
  expect((await statusOf(user, task_id)).body.output.task_status).toMatch(/^(Pending|Running)$/);
});
