import Papa from 'papaparse';
import { expect, onTestFinished, test, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { newId } from '@/lib/ids';
import { asCustomer } from '../../support/customer-api';
import { startGateway } from '../../support/gateway';
import { CLIP, endedTask, eventually, IMAGE, idOf, storedTask, TEXT2VIDEO, videoShop } from '../../support/video';

const gateway = await startGateway();
const kling = await videoShop(gateway, 'kling', { name: 'secret-kling-channel' });
const sora = await videoShop(gateway, 'openai', { name: 'secret-sora-channel' });
kling.finish();
sora.finish();
const [klingOwner, soraOwner] = await Promise.all([asCustomer(gateway, kling.user), asCustomer(gateway, sora.user)]);

const submit = async (shop, path, body) => idOf(await shop.user.post(path, body));
const clip = { model_name: 'kling-v1-6', mode: 'pro', duration: 10 };
const motion = { image_url: IMAGE, video_url: `${CLIP}?seconds=8`, character_orientation: 'video' };
const submitted = [
  await submit(kling, TEXT2VIDEO, { ...clip, prompt: '=1+1, "风筝"', external_task_id: 'order-1' }),
  await submit(kling, TEXT2VIDEO, { model_name: 'kling-v1', prompt: 'a kite [fail]' }),
  await submit(kling, '/kling/v1/videos/motion-control', motion),
  await submit(sora, '/v1/videos', { prompt: 'the sea' }),
];
const stalled = await storedTask(await submit(kling, TEXT2VIDEO, { ...clip, prompt: 'a kite [stall]' }));
await vi.waitUntil(async () => (await db().taskPoll.count()) === 1, { timeout: 30_000 });
const [made, failed, adjusted, soraVideo] = await Promise.all(submitted.map(storedTask));

const ids = (tasks) => tasks.map(({ id }) => id);
const listed = async (query) => ids((await gateway.admin('GET', `/tasks?${new URLSearchParams(query)}`)).items);
const rowsOf = ({ text }) => Papa.parse(text, { header: true, skipEmptyLines: true }).data;

test('each filter narrows the log, and filters combine', async () => {
  const cases = [
    [{ userId: kling.user.id }, [stalled, adjusted, failed, made]],
    [{ channelId: sora.channel.id }, [soraVideo]],
    [{ model: 'kling-v1' }, [failed]],
    [{ provider: 'sora' }, [soraVideo]],
    [{ api: 'sora' }, [soraVideo]],
    [{ type: 'motion-control' }, [adjusted]],
    [{ userId: kling.user.id, status: 'open' }, [stalled]],
    [{ model: 'kling-v1-6', status: 'succeeded', userId: kling.user.id }, [made]],
    [{ model: 'kling-v1', provider: 'sora' }, []],
    [{ from: failed.createdAt.toISOString(), to: soraVideo.createdAt.toISOString() }, [adjusted, failed]],
  ];
  for (const [query, tasks] of cases) expect(await listed(query), JSON.stringify(query)).toEqual(ids(tasks));

  const refused = await klingOwner.get('/tasks?status=done');
  expect([refused.status, refused.body.issues[0].path]).toEqual([400, 'status']);
});

test('a task is found by any of its ids', async () => {
  for (const q of [made.id, ` ${made.requestId} `, made.vendorTaskId, 'order-1', made.result.videos[0].id]) {
    expect(await listed({ q }), q).toEqual([made.id]);
  }
  expect(await listed({ q: 'order-%' })).toEqual([]);
});

test('a task shows what was charged up front, and its adjustment or refund', async () => {
  expect(await klingOwner.data(`/tasks/${made.id}`)).toMatchObject({
    quota: 490_000,
    video: 'ready',
    parameters: clip,
  });
  const shortened = await klingOwner.data(`/tasks/${adjusted.id}`);
  expect([shortened.upfrontReceipt.quota, shortened.finalReceipt.quota]).toEqual([1_050_000, 280_000]);
  expect(shortened.timeline.at(-1)).toMatchObject({ event: 'adjusted', quota: -770_000 });
  const refunded = await klingOwner.data(`/tasks/${failed.id}`);
  expect(refunded).toMatchObject({ status: 'failed', upfrontQuota: 70_000, quota: 0, video: null, sequel: null });
});

test('a customer sees only their own tasks', async () => {
  expect(ids((await soraOwner.data(`/tasks?userId=${kling.user.id}`)).items)).toEqual([soraVideo.id]);
  expect((await soraOwner.data('/tasks?q=order-1')).items).toEqual([]);
  expect(rowsOf(await soraOwner.get('/tasks/export')).map((row) => row.task_id)).toEqual([soraVideo.id]);
  const vendorCalls = sora.vendor.requests.length;
  for (const part of ['', '/content', '/lineage']) {
    expect((await klingOwner.get(`/tasks/${soraVideo.id}${part}`)).status, part).toBe(404);
  }
  expect(sora.vendor.requests).toHaveLength(vendorCalls);
});

test('only an operator sees the channel, the vendor’s words and the cost', async () => {
  kling.vendor.inject({ match: stalled.vendorTaskId, act: 'reset', times: 3 });
  const operatorView = () => gateway.admin('GET', `/tasks/${stalled.id}`);
  await eventually(async () => (await operatorView()).timeline.map(({ event }) => event)).toContain('poll_failed');
  expect(await operatorView()).toMatchObject({
    channelName: 'secret-kling-channel',
    vendorRequest: { body: { external_task_id: stalled.id } },
    vendorReply: { code: 0 },
  });

  for (const path of ['', '/export', `/${stalled.id}`, `/${made.id}`, `/${made.id}/lineage`]) {
    const { status, text } = await klingOwner.get(`/tasks${path}`);
    expect(status).toBe(200);
    expect(text).not.toMatch(/channel|provider|cost|attention|vendor_?(request|reply|units)|poll_failed/i);
    expect(text).not.toContain(kling.vendor.url);
  }
  // Filtering by a channel would tell the same.
  expect((await klingOwner.data(`/tasks?channelId=${sora.channel.id}&provider=sora`)).items).toHaveLength(4);
});

test('the player gets a Sora video by Range, and a Kling video from its link', async () => {
  const part = await soraOwner.get(`/tasks/${soraVideo.id}/content`, { headers: { range: 'bytes=4-7' } });
  expect([part.status, part.headers.get('content-type'), part.text]).toEqual([206, 'video/mp4', 'ftyp']);
  const still = await soraOwner.get(`/tasks/${soraVideo.id}/content?variant=thumbnail`);
  expect(still.headers.get('content-type')).toBe('image/webp');
  const whole = await klingOwner.get(`/tasks/${made.id}/content`);
  expect([whole.status, whole.text.slice(4, 8)]).toEqual([200, 'ftyp']);
});

test('an expired link says so, and a task sold below cost is flagged', async () => {
  const group = 'cheap';
  await gateway.admin('PATCH', '/group-ratios', { [group]: 0.5 });
  const cheap = await videoShop(gateway, 'kling', { group });
  cheap.finish();
  const { id } = await endedTask(await submit(cheap, TEXT2VIDEO, { ...clip, prompt: 'a kite' }));
  await db().task.update({ where: { id }, data: { resultExpiresAt: new Date() } });

  expect(await listed({ flag: 'belowCost', model: clip.model_name })).toEqual([id]);
  const detail = await gateway.admin('GET', `/tasks/${id}`);
  expect(detail).toMatchObject({
    quota: 245_000,
    costQuota: 490_000,
    vendorUnits: '7',
    video: 'expired',
    sequel: null,
  });
  await db().task.update({ where: { id }, data: { attention: 'unpriced_result' } });
  expect(await listed({ flag: 'attention' })).toEqual([id]);
});

test('the export is safe in a spreadsheet', async () => {
  const [row] = rowsOf(await klingOwner.get('/tasks/export?q=order-1'));
  expect(row).toMatchObject({ prompt: `'=1+1, "风筝"`, quota: '490000', amount_usd: '0.98', status: 'succeeded' });
});

test('pages and the export hold each of 1,100 tasks once, newest first', async () => {
  const user = await gateway.customer();
  const copies = Array.from({ length: 1100 }, (_, second) => newId('task', new Date(second * 1000)));
  await db().$executeRaw`
    INSERT INTO tasks SELECT copy.* FROM tasks, unnest(${copies}::text[]) new_id, json_populate_record(tasks, json_build_object(
      'id', new_id, 'root_id', new_id, 'request_id', new_id, 'user_id', ${user.id}::int, 'vendor_task_id', null)) copy
    WHERE tasks.id = ${failed.id}`;
  // The copies were never paid for, which the ledger check would find.
  onTestFinished(() => db().task.deleteMany({ where: { userId: user.id } }));
  const newestFirst = copies.toReversed();
  const owner = await asCustomer(gateway, user);

  const first = await owner.data('/tasks?limit=200');
  const second = await owner.data(`/tasks?limit=200&cursor=${first.nextCursor}`);
  expect(ids([...first.items, ...second.items])).toEqual(newestFirst.slice(0, 400));
  expect(rowsOf(await owner.get('/tasks/export')).map((row) => row.task_id)).toEqual(newestFirst);
});
