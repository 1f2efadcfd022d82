import OpenAI, { toFile } from 'openai';
import { expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { startGateway } from '../../support/gateway';
import {
  endedTask,
  eventually,
  FAST_POLLS,
  idOf,
  PROMPT,
  soraVideoId,
  spent,
  storedTask,
  UNTOUCHED,
  videoShop,
} from '../../support/video';

const gateway = await startGateway(FAST_POLLS);
const sdkOf = ({ key }, door = '') => new OpenAI({ apiKey: key, baseURL: `${gateway.url}${door}/v1` }).videos;

async function shopWithVideo(fields, channelFields) {
  const shop = await videoShop(gateway, 'openai', channelFields);
  shop.finish();
  return { ...shop, video_id: await soraVideoId(shop.user, fields) };
}

/** The start of a PNG, which is all that tells its size. */
function pngHeader(width, height) {
  const bytes = Buffer.from('89504e470d0a1a0a0000000d4948445200000000000000000806000000', 'hex');
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  return bytes;
}

test.each(['', '/api'])(
  'the openai SDK creates, polls, remixes, downloads, lists and deletes at "%s"',
  async (door) => {
    const { user, finish } = await videoShop(gateway, 'openai');
    const videos = sdkOf(user, door);
    const completed = ({ id }) => eventually(async () => (await videos.retrieve(id)).status).toBe('completed');
    const input_reference = await toFile(pngHeader(1280, 720), 'first.png', { type: 'image/png' });
    const asked = { model: 'sora-2-pro', prompt: PROMPT, seconds: '8', size: '1280x720' };
    const video = await videos.create({ ...asked, input_reference });
    expect(video).toMatchObject({ ...asked, object: 'video', status: 'queued', progress: 0, error: null });
    await expect(videos.downloadContent(video.id)).rejects.toThrow('not ready');
    await expect(videos.delete(video.id)).rejects.toThrow('completed or failed');

    finish();
    await completed(video);
    const remix = await videos.remix(video.id, { prompt: 'at night' });
    expect(remix).toMatchObject({ ...asked, prompt: 'at night', remixed_from_video_id: video.id });
    await completed(remix);
    const bytes = Buffer.from(await (await videos.downloadContent(remix.id)).arrayBuffer());
    expect(bytes.toString('latin1', 4, 8)).toBe('ftyp');
    const thumbnail = await videos.downloadContent(remix.id, { variant: 'thumbnail' });
    expect(thumbnail.headers.get('content-type')).toBe('image/webp');
    const part = await videos.downloadContent(remix.id, {}, { headers: { range: 'bytes=4-7' } });
    expect([part.status, part.headers.get('content-range'), await part.text()]).toEqual([
      206,
      `bytes 4-7/${bytes.length}`,
      'ftyp',
    ]);

    const listed = [];
    for await (const { id } of videos.list({ limit: 1 })) listed.push(id);
    expect(listed).toEqual([remix.id, video.id]);

    expect(await videos.delete(video.id)).toEqual({ id: video.id, object: 'video.deleted', deleted: true });
    await expect(videos.retrieve(video.id)).rejects.toMatchObject({ status: 404 });
    expect((await videos.list()).data).toHaveLength(1);
    expect((await storedTask(remix.id)).parentId).toBe((await storedTask(video.id)).id);
    expect(await user.balance()).toEqual(spent(2_400_000));
  },
);

test('both remix paths answer with the video and the task fields, and the log records the source', async () => {
  const { user, video_id, sent } = await shopWithVideo({ seconds: 8 });
  for (const path of ['/v1/videos/remix', `/v1/videos/${video_id}/remix`]) {
    const { body } = await user.post(path, { video_id, prompt: 'add a puppy' });
    expect(body).toMatchObject({
      object: 'video',
      status: 'queued',
      task_id: body.id,
      task_status: 'succeed',
      message: `Video remix request submitted successfully, task_id: ${body.id}, remixed_from: ${video_id}`,
    });
    expect(sent()).toEqual({ prompt: 'add a puppy' });
    const logged = { provider: 'sora', type: 'remix', sourceVideoId: video_id, size: '720x1280', seconds: 8 };
    expect(await storedTask(body.id)).toMatchObject({ ...logged, quota: 400_000n });
  }
});

test.each([
  [{ model: 'sora-2-pro', size: '1280x720', seconds: 8 }, 1_200_000, null],
  [{ model: 'sora-2-pro', size: '1792x1024', seconds: '12' }, 3_000_000, null],
  [{ model: 'sora-2-2025-12-08', seconds: '8' }, 400_000, null],
  [{}, 200_000, null],
  [{ model: 'sora-9', seconds: 8 }, 200_000, 'unpriced_result'],
])('a remix whose reply says %j is charged %i', async (fields, quota, attention) => {
  const { user, vendor, video_id } = await shopWithVideo();
  const reply = { id: `${video_id}_remixed`, object: 'video', status: 'queued', ...fields };
  vendor.inject({ match: 'POST', status: 200, body: JSON.stringify(reply) });
  const id = idOf(await user.post('/v1/videos/remix', { video_id, prompt: PROMPT }));
  expect(await storedTask(id)).toMatchObject({ quota: BigInt(quota), attention });
  expect(await user.balance()).toEqual(spent(200_000 + quota));
});

test('the five remix errors keep their type, and cost nothing', async () => {
  const { user, group, vendor, channel, video_id } = await shopWithVideo();
  const spare = await videoShop(gateway, 'openai', { group, priority: -1 });
  const failure = async (body, caller = user) => {
    const reply = await caller.post('/v1/videos/remix', body);
    expect(reply.body.error).toEqual({ message: expect.any(String), type: expect.any(String), code: '' });
    return [reply.status, reply.body.error.type];
  };
  const remix = { video_id, prompt: PROMPT };
  expect(await failure({ ...remix, video_id: 'video_999' })).toEqual([404, 'video_not_found']);
  expect(await failure('{"video_id":')).toEqual([400, 'parse_remix_request_failed']);
  expect(await failure({ video_id })).toEqual([400, 'parse_remix_request_failed']);

  const poor = await gateway.customer({ group, quota: 399_999 });
  const own = await soraVideoId(poor);
  expect(await failure({ ...remix, video_id: own }, poor)).toEqual([403, 'User balance is not enough']);

  vendor.inject({ match: 'POST', act: 'reset' });
  expect(await failure(remix)).toEqual([502, 'request_error']);
  vendor.inject({ match: 'POST', status: 400 });
  expect((await user.post('/v1/videos/remix', remix)).status).toBe(400);

  await gateway.admin('DELETE', `/channels/${channel.id}`);
  expect(await failure(remix)).toEqual([500, 'get_original_channel_error']);
  expect(spare.vendor.requests).toEqual([]);
  expect(await user.balance()).toEqual(spent(200_000));
});

test('another user’s video is not found in any way, with no vendor call', async () => {
  const { group, vendor, video_id } = await shopWithVideo();
  const other = await gateway.customer({ group });
  vendor.requests.length = 0;
  const path = `/v1/videos/${video_id}`;
  const replies = await Promise.all([
    other.get(path),
    other.get(`${path}/content`),
    other.get(`/v1/videos?after=${video_id}`),
    other.post(`${path}/remix`, { prompt: PROMPT }),
    other.post('/v1/videos/remix', { video_id, prompt: PROMPT }),
    other.post('/v1/quote', { path: `${path}/remix`, body: { prompt: PROMPT } }),
    gateway.request('DELETE', path, { token: other.key }),
  ]);
  expect(replies.map(({ status }) => status)).toEqual(replies.map(() => 404));
  expect((await other.get('/v1/videos')).body.data).toEqual([]);
  expect(vendor.requests).toEqual([]);
  expect(await other.balance()).toEqual(UNTOUCHED);
});

test('polls, downloads and remixes use the key that made the video, also after the keys are reordered', async () => {
  const { user, channel, finish } = await videoShop(gateway, 'openai', { keys: ['key-a', 'key-b'] });
  const ids = [];
  for (let count = 0; count < 8; count++) ids.push(idOf(await user.post('/v1/videos', { prompt: PROMPT })));
  await gateway.admin('PATCH', `/channels/${channel.id}`, { keys: ['key-c', 'key-b', 'key-a'] });
  expect(await db().channelKey.count({ where: { channelId: channel.id } })).toBe(3);
  finish();
  for (const id of ids) {
    const { status, channelKeyId } = await endedTask(id);
    expect([status, (await user.get(`/v1/videos/${id}/content`)).status]).toEqual(['succeeded', 200]);
    const remix = idOf(await user.post(`/v1/videos/${id}/remix`, { prompt: PROMPT }));
    expect(await storedTask(remix)).toMatchObject({ channelKeyId });
  }
});

test('a failed video shows the vendor’s error, is refunded, and cannot be remixed', async () => {
  const { user, video_id } = await shopWithVideo({ prompt: '[fail]' });
  expect(await sdkOf(user).retrieve(video_id)).toMatchObject({
    status: 'failed',
    error: { code: 'moderation_blocked' },
  });
  await expect(sdkOf(user).remix(video_id, { prompt: PROMPT })).rejects.toMatchObject({ status: 400 });
  expect(await user.balance()).toEqual(UNTOUCHED);
});

test('the SDK does not repeat a submission whose answer was lost, and the operator is told', async () => {
  const { user, vendor, posts } = await videoShop(gateway, 'openai');
  vendor.inject({ act: 'lose_reply' });
  await expect(sdkOf(user).create({ prompt: PROMPT })).rejects.toThrow('may have accepted it');
  await eventually(() => db().task.findFirst({ where: { userId: user.id } })).toMatchObject({
    status: 'failed',
    attention: 'outcome_unknown',
  });
  expect(posts()).toHaveLength(1);
  expect(await user.balance()).toEqual(UNTOUCHED);
});
