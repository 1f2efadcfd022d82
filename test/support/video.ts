import { randomUUID } from 'node:crypto';
import { expect, vi } from 'vitest';
import { db } from '@/lib/db/client';
import { DEFAULT_BOOK } from '@/lib/pricing/book';
import { sandboxKlingKey } from '@/lib/sandbox/kling/auth';
import { klingVendor } from '@/lib/sandbox/kling/vendor';
import { modelverseVendor } from '@/lib/sandbox/modelverse/vendor';
import { soraVendor } from '@/lib/sandbox/sora/vendor';

export const START_QUOTA = 50_000_000;
export const UNTOUCHED = { quota: START_QUOTA, usedQuota: 0, heldQuota: 0 };
export const spent = (quota) => ({ quota: START_QUOTA - quota, usedQuota: quota, heldQuota: 0 });

// Sandbox vendors fetch nothing, so nothing listens here.
export const IMAGE = 'http://127.0.0.1/a.png';
export const CLIP = 'http://127.0.0.1/a.mp4';
export const PROMPT = 'a kite over a beach';
export const VIDEOS = '/kling/v1/videos';
export const GENERAL = '/kling/v1/general';
export const TEXT2VIDEO = `${VIDEOS}/text2video`;
export const V3_SUBMIT = '/v1/tasks/submit';
/** 490,000 quota. */
export const PRO_10_S = { model_name: 'kling-v1-6', mode: 'pro', duration: '10', prompt: PROMPT };
export const FAST_POLLS = { TASK_POLL_SECONDS: '0.1' };

const MODELS = Object.keys(DEFAULT_BOOK.modelPrices);
export const VENDORS = {
  kling: { make: klingVendor, keys: [sandboxKlingKey()], models: MODELS.filter((name) => /^kling-v/.test(name)) },
  modelverse: { make: modelverseVendor, keys: ['sandbox-key'], models: ['kling-v3'] },
  openai: { make: soraVendor, keys: ['sandbox-key'], models: ['sora-2', 'sora-2-pro'] },
};

const PATIENCE = { timeout: 45_000, interval: 40 };
export const eventually = (read) => expect.poll(read, PATIENCE);

/** A vendor, a channel to it and a customer, in a group of their own. Tasks stay open until `finish()`. */
export async function videoShop(gateway, type, { group = randomUUID(), ...channelFields } = {}) {
  const { make, keys, models } = VENDORS[type];
  const timing = { renderMs: Number.POSITIVE_INFINITY };
  const vendor = await gateway.vendor(make(timing));
  const channel = await gateway.addChannel({
    type,
    baseUrl: vendor.url,
    keys,
    models,
    groups: [group],
    ...channelFields,
  });
  const user = await gateway.customer({ group });
  const finish = () => {
    timing.renderMs = 0;
  };
  const posts = () => vendor.requests.filter(({ method }) => method === 'POST');
  return { vendor, channel, group, user, finish, posts, sent: () => JSON.parse(posts().at(-1).body) };
}

export const storedTask = (vendorTaskId) =>
  db().task.findFirstOrThrow({ where: { vendorTaskId }, orderBy: { id: 'desc' } });

export const endedTask = (vendorTaskId) =>
  vi.waitFor(() => db().task.findFirstOrThrow({ where: { vendorTaskId, finishedAt: { not: null } } }), PATIENCE);

export async function ledgerKinds({ requestId }) {
  const entries = await db().ledgerEntry.findMany({ where: { ref: requestId }, orderBy: { id: 'asc' } });
  return entries.map(({ kind }) => kind);
}

/** The id in the reply to a submission, in any of the three protocols. */
export function idOf({ status, text, body }) {
  expect(status, text).toBe(200);
  return body.data?.task_id ?? body.output?.task_id ?? body.id;
}

/** Has a task polled now, as an operator can. */
export const pollNow = (gateway, task) => gateway.admin('POST', `/tasks/${task.id}/poll`);

/** Submits a Kling task and gives its `task_result`. The vendor must have been told to finish. */
export async function klingResult(user, path, body) {
  const id = idOf(await user.post(path, body));
  await endedTask(id);
  return (await user.get(`${path}/${id}`)).body.data.task_result;
}

/** The id of a new, finished Kling video. */
export async function klingVideoId(user, fields) {
  return (await klingResult(user, TEXT2VIDEO, { prompt: PROMPT, ...fields })).videos[0].id;
}

/** The id of a new, finished Sora video. */
export async function soraVideoId(user, fields) {
  const id = idOf(await user.post('/v1/videos', { prompt: PROMPT, ...fields }));
  await endedTask(id);
  return id;
}

export async function sessionId(user, path, source = { video_url: CLIP }) {
  const { status, text, body } = await user.post(`${VIDEOS}/${path}`, source);
  expect(status, text).toBe(200);
  return body.data.session_id;
}

export function lipSync(session_id, audioMs = 3000) {
  const times = { sound_start_time: 1000, sound_end_time: 1000 + audioMs, sound_insert_time: 0 };
  return { session_id, face_choose: [{ face_id: '0', sound_file: 'http://127.0.0.1/a.mp3', ...times }] };
}
