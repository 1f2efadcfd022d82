import OpenAI from 'openai';
import { afterAll, describe, expect, test } from 'vitest';
import { serveVendor } from '@/lib/sandbox/server';
import { createDatabase, query } from '../support/database';
import { startProduct } from '../support/product';
import {
  CLIP,
  eventually,
  IMAGE,
  idOf,
  PRO_10_S,
  PROMPT,
  spent,
  TEXT2VIDEO,
  UNTOUCHED,
  V3_SUBMIT,
  VENDORS,
  VIDEOS,
  videoShop,
} from '../support/video';

const vendors = [];
afterAll(() => Promise.all(vendors.map((vendor) => vendor.close())));

const vendor = async (sandbox) => vendors[vendors.push(await serveVendor(sandbox)) - 1];
const shopAt = (product, type) => videoShop({ ...product, vendor }, type);
const klingTask = async (user, id) => (await user.get(`${TEXT2VIDEO}/${id}`)).body.data;
const expectSoundLedger = async (product) =>
  expect(await product.admin('GET', '/ledger/check')).toEqual({ ok: true, problems: [] });

const shared = { DATABASE_URL: await createDatabase(), SECRET_KEY: 'test-secret-key', TASK_POLL_SECONDS: '0.5' };
const [first, second, inner] = await Promise.all([startProduct(shared), startProduct(shared), startProduct()]);
const sql = (text, ...values) => query(shared.DATABASE_URL, text, values);

describe('two instances', () => {
  test('that see a failure together with its deadline refund it once', async () => {
    const { user, finish } = await shopAt(first, 'kling');
    for (let count = 0; count < 10; count++) idOf(await user.post(TEXT2VIDEO, { ...PRO_10_S, prompt: '[fail]' }));
    finish();
    const tasks = await sql('UPDATE tasks SET deadline_at = now() WHERE user_id = $1 RETURNING id', user.id);
    await Promise.all(
      tasks.flatMap(({ id }) => [first, second].map(({ admin }) => admin('POST', `/tasks/${id}/poll`))),
    );
    expect(await sql("SELECT FROM ledger_entries WHERE user_id = $1 AND kind = 'refund'", user.id)).toHaveLength(10);
    expect(await user.balance()).toEqual(UNTOUCHED);
    await expectSoundLedger(second);
  });

  test('make one task of one Idempotency-Key', async () => {
    const { user, posts } = await shopAt(first, 'kling');
    const request = { token: user.key, body: PRO_10_S, headers: { 'idempotency-key': 'order-1' } };
    const quote = { token: user.key, body: { path: TEXT2VIDEO, body: PRO_10_S } };
    await eventually(async () => (await second.request('POST', '/v1/quote', quote)).status).toBe(200);
    const send = () => Promise.all([first, second].map((instance) => instance.request('POST', TEXT2VIDEO, request)));
    for (const { status } of await send()) expect([200, 409]).toContain(status);
    expect(new Set((await send()).map(idOf)).size).toBe(1);
    expect(posts()).toHaveLength(1);
    expect(await user.balance()).toEqual(spent(490_000));
  });

  test('finish 499 tasks while the poll of one never answers', async () => {
    const { user, vendor, finish } = await shopAt(first, 'kling');
    const stuck = idOf(await user.post(TEXT2VIDEO, { prompt: PROMPT }));
    let left = 499;
    const submit = async () => {
      while (left-- > 0) idOf(await user.post(TEXT2VIDEO, { prompt: PROMPT }));
    };
    await Promise.all(Array.from({ length: 8 }, submit));
    vendor.inject({ match: stuck, act: 'stall', times: 1000 });
    finish();
    const open = () =>
      sql(
        'SELECT vendor_task_id AS id, failures FROM tasks JOIN task_polls ON task_id = id WHERE user_id = $1',
        user.id,
      );
    // With no failure counted, the others have not waited for that poll to time out.
    await eventually(open).toEqual([{ id: stuck, failures: 0 }]);
    expect(await user.balance()).toEqual(spent(500 * 70_000));
  });
});

describe('Tollgate behind another Tollgate', () => {
  /** A customer of `first`, whose channel is an account at `inner`. */
  async function twoHops(type) {
    const shop = await shopAt(inner, type);
    const baseUrl = inner.url + (type === 'kling' ? '/kling' : '');
    const { group } = shop;
    await first.addChannel({ type, baseUrl, keys: [shop.user.key], models: VENDORS[type].models, groups: [group] });
    shop.finish();
    const user = await first.customer({ group });
    const expectBalances = async (balance) =>
      expect([await user.balance(), await shop.user.balance()]).toEqual([balance, balance]);
    return { user, vendor: shop.vendor, expectBalances };
  }

  test('Kling results, lengths, costs, follow-ups and refunds pass both hops', async () => {
    const { user, vendor, expectBalances } = await twoHops('kling');
    const ended = async (path, body, task_status = 'succeed') => {
      const id = idOf(await user.post(path, body));
      await eventually(() => klingTask(user, id)).toMatchObject({ task_status });
      return klingTask(user, id);
    };
    const media = { image_url: IMAGE, video_url: `${CLIP}?seconds=8.2` };
    const [motion, source, failed] = await Promise.all([
      ended(`${VIDEOS}/motion-control`, { ...media, mode: 'pro', character_orientation: 'video' }),
      ended(TEXT2VIDEO, { prompt: PROMPT }),
      ended(TEXT2VIDEO, { prompt: '[fail]' }, 'failed'),
    ]);
    expect(motion).toMatchObject({
      final_unit_deduction: '6.4',
      task_result: { videos: [{ duration: '8.2', url: expect.stringContaining(vendor.url) }] },
    });
    expect(failed.task_status_msg).toContain('sandbox');
    await ended(`${VIDEOS}/video-extend`, { video_id: source.task_result.videos[0].id });
    await expectBalances(spent(448_000 + 70_000 + 500_000));
  });

  test('so does Kling v3', async () => {
    const { user, vendor, expectBalances } = await twoHops('modelverse');
    const input = { img_url: IMAGE, video_url: CLIP };
    const id = idOf(
      await user.post(V3_SUBMIT, { model: 'kling-v3', input, parameters: { character_orientation: 'image' } }),
    );
    await eventually(async () => (await user.get(`/v1/tasks/status?task_id=${id}`)).body).toMatchObject({
      output: { task_status: 'Success', urls: [expect.stringContaining(vendor.url)] },
      usage: { duration: 5 },
    });
    await expectBalances(spent(315_000));
  });

  test('so do a Sora video, its remix and their content', async () => {
    const { user, expectBalances } = await twoHops('openai');
    const { videos } = new OpenAI({ apiKey: user.key, baseURL: `${first.url}/v1` });
    const completed = ({ id }) =>
      eventually(() => videos.retrieve(id)).toMatchObject({ status: 'completed', seconds: '8' });
    const video = await videos.create({ prompt: PROMPT, seconds: '8' });
    await completed(video);
    const remix = await videos.remix(video.id, { prompt: 'at night' });
    await completed(remix);
    expect(await (await videos.downloadContent(remix.id, {}, { headers: { range: 'bytes=4-7' } })).text()).toBe('ftyp');
    await expectBalances(spent(800_000));
    await Promise.all([first, inner].map(expectSoundLedger));
  });
});

test('after a kill, an open task is followed again, and one that was being submitted is found and charged', async () => {
  const killed = await startProduct();
  const timing = { renderMs: Number.POSITIVE_INFINITY };
  const kling = VENDORS.kling.make(timing);
  let killsOnSubmit = false;
  const server = await vendor({
    ...kling,
    async handle(request, response) {
      if (killsOnSubmit && request.method === 'POST') await killed.stop('SIGKILL');
      await kling.handle(request, response);
    },
  });
  const { keys, models } = VENDORS.kling;
  await killed.addChannel({ type: 'kling', baseUrl: server.url, keys, models });
  const { id, key, post } = await killed.customer();
  idOf(await post(TEXT2VIDEO, { prompt: '[fail]' }));
  killsOnSubmit = true;
  await expect(post(TEXT2VIDEO, PRO_10_S)).rejects.toThrow('fetch failed');

  timing.renderMs = 0;
  const restarted = await startProduct({ DATA_DIR: killed.dataDir });
  const listed = async () => (await restarted.request('GET', TEXT2VIDEO, { token: key })).body.data;
  await eventually(listed).toMatchObject([{ task_status: 'succeed' }, { task_status: 'failed' }]);
  expect(await restarted.admin('GET', `/users/${id}`)).toMatchObject(spent(490_000));
  await expectSoundLedger(restarted);
});
