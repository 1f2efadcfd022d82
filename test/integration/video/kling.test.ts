import { expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { sandboxKlingKey } from '@/lib/sandbox/kling/auth';
import { PRESET_ELEMENTS, PRESET_VOICES } from '@/lib/sandbox/kling/library';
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
  lipSync,
  PROMPT,
  sessionId,
  spent,
  storedTask,
  TEXT2VIDEO,
  UNTOUCHED,
  VIDEOS,
  videoShop,
} from '../../support/video';

const gateway = await startGateway(FAST_POLLS);
const shop = await videoShop(gateway, 'kling');
shop.finish();

const NUMBER = expect.any(Number);
const ELEMENT = {
  model_name: 'kling-v1-6',
  element_name: '纸鸢-001',
  element_description: '一只红色的风筝',
  element_frontal_image: IMAGE,
  element_refer_list: [{ image_url: IMAGE }],
  tag_list: [{ tag_id: 'o_101' }],
};
const elementIdIn = ({ text }) => /"element_id":(\d+)/.exec(text)[1];
const usingElement = (id) => `{"prompt":"a kite","element_list":[{"element_id":${id}}]}`;

test.each([
  [
    'text2video',
    {
      model_name: 'kling-v1',
      prompt: '海边的风筝',
      negative_prompt: '模糊',
      duration: 5,
      aspect_ratio: '16:9',
      cfg_scale: 0.5,
      mode: 'std',
      callback_url: `${new URL(shop.vendor.url).host}/callback`,
    },
    { duration: '5', cfg_scale: 0.5 },
  ],
  [
    'text2video',
    { model_name: 'kling-v1-6', prompt: PROMPT, mode: 'std', aspect_ratio: '1:1', duration: '5' },
    { aspect_ratio: '1:1' },
  ],
  [
    'text2video',
    { prompt: PROMPT, camera_control: { type: 'simple', config: { tit: 3 } } },
    { model_name: 'kling-v1', camera_control: { config: { tilt: 3 } } },
  ],
  [
    'image2video',
    { image: IMAGE, prompt: PROMPT, model: 'kling-v1-5', mode: 'std', duration: '5' },
    { model_name: 'kling-v1-5' },
  ],
  [
    'image2video',
    { image: IMAGE, static_mask: IMAGE, dynamic_masks: [{ mask: IMAGE, trajectories: [{ x: '1', y: '2' }] }] },
    { dynamic_masks: [{ trajectories: [{ x: '1', y: '2' }] }] },
  ],
  [
    'motion-control',
    {
      model_name: 'kling-v1-6',
      image_url: IMAGE,
      video_url: CLIP,
      mode: 'std',
      duration: 10,
      character_orientation: 'video',
    },
    { model_name: 'kling-v1-6' },
  ],
])('%s takes %j', async (type, body, sent) => {
  expect((await shop.user.post(`${VIDEOS}/${type}`, body)).body).toMatchObject({
    code: 0,
    message: 'SUCCEED',
    request_id: expect.any(String),
    data: { task_id: expect.any(String), task_status: 'submitted', created_at: NUMBER, updated_at: NUMBER },
  });
  expect(shop.sent()).toMatchObject(sent);
  expect(shop.sent()).not.toHaveProperty('callback_url');
});

test('the model may come as a query or a header', async () => {
  idOf(await shop.user.post(`${TEXT2VIDEO}?model_name=kling-v1-6`, { prompt: PROMPT }));
  expect(shop.sent().model_name).toBe('kling-v1-6');
  idOf(await shop.user.post(TEXT2VIDEO, { prompt: PROMPT }, { headers: { model: 'kling-v2-1' } }));
  expect(shop.sent().model_name).toBe('kling-v2-1');
});

test('a query has Kling’s fields and the one-api family’s, by any of a task’s ids', async () => {
  const { user, sent } = shop;
  const id = idOf(await user.post(TEXT2VIDEO, { prompt: PROMPT, external_task_id: 'order 7' }));
  expect(sent().external_task_id).toBe((await endedTask(id)).id);
  const kling = {
    task_id: id,
    task_status: 'succeed',
    task_status_msg: '',
    task_info: { external_task_id: 'order 7' },
    created_at: NUMBER,
    updated_at: NUMBER,
    task_result: { videos: [{ id: expect.any(String), url: expect.stringContaining('.mp4'), duration: '5.041' }] },
    final_unit_deduction: '1',
  };
  const times = { submit_time: NUMBER, start_time: NUMBER, finish_time: NUMBER };
  const oneApi = { action: 'text2video', status: 'SUCCESS', progress: '100%', fail_reason: '', ...times, data: kling };
  for (const tail of [`/${id}?model_name=kling-v1`, `?taskid=${id}`, '/order%207']) {
    expect((await user.get(TEXT2VIDEO + tail)).body.data).toEqual({ ...kling, ...oneApi });
  }
});

test('an external id is unique per user, not across users', async () => {
  const other = await gateway.customer({ group: shop.group });
  const body = { prompt: PROMPT, external_task_id: 'shared' };
  idOf(await shop.user.post(TEXT2VIDEO, body));
  const replies = await Promise.all([1, 2, 3].map(() => other.post(TEXT2VIDEO, body)));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 400, 400]);
  expect(await other.balance()).toEqual(spent(70_000));
});

test('lists hold a user’s own tasks of one type, newest first', async () => {
  const user = await gateway.customer({ group: shop.group });
  const ids = [];
  for (const prompt of ['one', 'two', 'three']) ids.push(idOf(await user.post(TEXT2VIDEO, { prompt })));
  const listed = async (path) => (await user.get(path)).body.data.map(({ task_id }) => task_id);
  expect(await listed(TEXT2VIDEO)).toEqual(ids.toReversed());
  expect(await listed(`${TEXT2VIDEO}?pageNum=2&pageSize=2`)).toEqual([ids[0]]);
  expect(await listed(`${VIDEOS}/image2video`)).toEqual([]);
  expect((await user.get(`${TEXT2VIDEO}?pageSize=501`)).body).toMatchObject({ code: 1201 });
});

test('extend, lip-sync and editing record their parent', async () => {
  const { user } = shop;
  const video_id = await klingVideoId(user, { model_name: 'kling-v1-6' });
  const extensionId = idOf(await user.post(`${VIDEOS}/video-extend`, { video_id }));
  const extension = await endedTask(extensionId);
  const { data } = (await user.get(`${VIDEOS}/video-extend/${extensionId}`)).body;
  expect(data.task_info.parent_video.id).toBe(video_id);

  const face = await sessionId(user, 'identify-face', { video_id: data.task_result.videos[0].id });
  const synced = await storedTask(idOf(await user.post(`${VIDEOS}/advanced-lip-sync`, lipSync(face))));
  expect(synced).toMatchObject({ parentId: extension.id, rootId: extension.parentId });

  const session_id = await sessionId(user, 'multi-elements/init-selection', { video_id });
  const at = { frame_index: 0, points: [{ x: 0.5, y: 0.5 }] };
  for (const [step, fields] of [['add', at], ['delete', at], ['clear'], ['preview']]) {
    const reply = await user.post(`${VIDEOS}/multi-elements/${step}-selection`, { session_id, ...fields });
    expect(reply.body).toMatchObject({ code: 0, data: { status: 0, session_id } });
  }
  const edit = await storedTask(
    idOf(await user.post(`${VIDEOS}/multi-elements/`, { session_id, edit_mode: 'removal' })),
  );
  expect(edit.parentId).toBe(extension.parentId);
  expect(await db().task.findUnique({ where: { id: extension.rootId } })).toMatchObject({ familySize: 4 });
});

test('an element id above 2^53 keeps every digit, from creation to deletion', async () => {
  const user = await gateway.customer({ group: shop.group });
  const older = elementIdIn(await user.post(`${GENERAL}/custom-elements`, ELEMENT));
  const path = `${GENERAL}/advanced-custom-elements`;
  const task = idOf(
    await user.post(path, {
      element_name: 'Kite',
      element_description: 'A red kite',
      reference_type: 'image_refer',
      element_image_list: { frontal_image: IMAGE, refer_images: [{ image_url: IMAGE }] },
    }),
  );
  await endedTask(task);
  const advanced = elementIdIn(await user.get(`${path}/${task}`));
  expect(elementIdIn(await user.get(`${GENERAL}/custom-elements?model_name=kling-v1-6`))).toBe(older);
  expect(elementIdIn(await user.get(path))).toBe(advanced);

  for (const [id, deletion] of [
    [older, 'delete-elements'],
    [advanced, 'delete-advanced-elements'],
  ]) {
    expect(BigInt(Number(id))).not.toBe(BigInt(id));
    for (const spelling of [id, `"${id}"`]) {
      idOf(await user.post(`${VIDEOS}/omni-video`, usingElement(spelling)));
      expect(shop.posts().at(-1).body.toString()).toContain(`"element_id":${id}`);
    }
    expect((await user.post(`${GENERAL}/${deletion}`, { element_id: id })).body.code).toBe(0);
    expect((await user.post(`${VIDEOS}/omni-video`, usingElement(id))).status).toBe(404);
  }
  for (const list of [path, `${GENERAL}/custom-elements`]) expect((await user.get(list)).body.data).toEqual([]);
});

test('presets are open to all, and an id that is nobody’s is not found', async () => {
  const { user } = shop;
  const [{ element_id }] = PRESET_ELEMENTS;
  for (const list of ['presets-elements', 'advanced-presets-elements']) {
    expect(elementIdIn(await user.get(`${GENERAL}/${list}`))).toBe(element_id);
  }
  const [{ voice_id }] = (await user.get(`${GENERAL}/presets-voices`)).body.data[0].task_result.voices;
  expect(voice_id).toBe(PRESET_VOICES[0].voice_id);
  idOf(await user.post(`${VIDEOS}/omni-video`, usingElement(element_id)));
  const voiced = { model_name: 'kling-v2-6', image: IMAGE, sound: 'on', voice_list: [{ voice_id }] };
  idOf(await user.post(`${VIDEOS}/image2video`, voiced));
  expect((await user.post(`${VIDEOS}/omni-video`, usingElement(12_345))).status).toBe(404);
  expect((await user.post(`${GENERAL}/delete-voices`, { voice_id })).status).toBe(404);
});

test('another user’s task, video, session, element and voice are not found, with no vendor call', async () => {
  const { user: owner, group, vendor, finish } = await videoShop(gateway, 'kling');
  finish();
  const video_id = await klingVideoId(owner, { external_task_id: 'mine' });
  const task = await db().task.findFirst({ where: { userId: owner.id } });
  const face = await sessionId(owner, 'identify-face');
  const session_id = await sessionId(owner, 'multi-elements/init-selection');
  const element_id = elementIdIn(await owner.post(`${GENERAL}/custom-elements`, ELEMENT));
  const voice = { model_name: 'kling-v1', voice_name: '小风', voice_url: CLIP };
  const [{ voice_id }] = (await klingResult(owner, `${GENERAL}/custom-voices`, voice)).voices;

  const other = await gateway.customer({ group });
  vendor.requests.length = 0;
  const replies = await Promise.all([
    ...[task.vendorTaskId, task.id, 'mine'].map((id) => other.get(`${TEXT2VIDEO}/${id}`)),
    other.post(`${VIDEOS}/video-extend`, { video_id }),
    other.post(`${VIDEOS}/identify-face`, { video_id }),
    other.post(`${GENERAL}/custom-voices`, { voice_name: 'Copy', video_id }),
    other.post(`${VIDEOS}/advanced-lip-sync`, lipSync(face)),
    other.post(`${VIDEOS}/multi-elements/clear-selection`, { session_id }),
    other.post(`${VIDEOS}/multi-elements`, { session_id, edit_mode: 'removal' }),
    other.post(`${VIDEOS}/omni-video`, usingElement(element_id)),
    other.post(`${VIDEOS}/image2video`, { image: IMAGE, sound: 'on', voice_list: [{ voice_id }] }),
    other.post(`${GENERAL}/delete-elements`, { element_id }),
    other.post(`${GENERAL}/delete-voices`, { voice_id }),
  ]);
  for (const { status, body } of replies) expect([status, body.code], body.message).toEqual([404, 1203]);
  expect(vendor.requests).toEqual([]);
  expect(await other.balance()).toEqual(UNTOUCHED);
  expect((await owner.post(`${GENERAL}/delete-voices`, { voice_id })).body.code).toBe(0);
});

test('follow-ups go to the key that made their source, among many', async () => {
  const keys = ['a', 'b', 'c', 'd', 'e'].map(sandboxKlingKey);
  const { user, finish } = await videoShop(gateway, 'kling', { keys });
  finish();
  const video_id = await klingVideoId(user);
  const made = [];
  for (let round = 0; round < 4; round++) {
    idOf(await user.post(`${VIDEOS}/video-extend`, { video_id }));
    made.push(elementIdIn(await user.post(`${GENERAL}/custom-elements`, ELEMENT)));
  }
  const element_list = made.map((element_id) => ({ element_id }));
  expect((await user.post(`${VIDEOS}/omni-video`, { prompt: PROMPT, element_list })).body.code).toBe(0);
});

test('a video that the vendor will not edit opens no session', async () => {
  const reply = await shop.user.post(`${VIDEOS}/multi-elements/init-selection`, { video_url: `${CLIP}?seconds=30` });
  expect(reply.body.data).toEqual({ status: 1 });
});

test.each([
  ['kling', sandboxKlingKey(), true],
  ['kling', 'plain-key', true],
  ['kling', 'sandbox-main|wrong', false],
  ['modelverse', 'sandbox-key', true],
  ['modelverse', 'revoked-key', false],
])('the test of the %s key %s gives %s', async (type, key, ok) => {
  const { channel } = await videoShop(gateway, type, { keys: [key] });
  expect(await gateway.admin('POST', `/channels/${channel.id}/test`, {})).toMatchObject({ ok });
});
