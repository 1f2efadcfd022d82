import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { CALL_QUOTA, chatShop } from '../support/chat';
import { createDatabase, query } from '../support/database';
import { databaseLink } from '../support/database-link';
import { startGateway } from '../support/gateway';
import { eventually, idOf, PROMPT, spent, TEXT2VIDEO, UNTOUCHED, videoShop } from '../support/video';

const databaseUrl = await createDatabase();
const link = await databaseLink(databaseUrl);
const gateway = await startGateway({ DATABASE_URL: link.url });
const { vendor, chat } = await chatShop(gateway);

async function entriesOf({ id }) {
  const text = `SELECT kind FROM ledger_entries WHERE user_id = $1 AND kind <> 'credit' ORDER BY id`;
  return (await query(databaseUrl, text, [id])).map(({ kind }) => kind);
}

async function restore() {
  link.set('up');
  await eventually(async () => (await gateway.request('GET', '/api/health')).status).toBe(200);
}

test.each(['cut', 'frozen'])('while the database is %s, calls get 503 and reach no vendor', async (state) => {
  const user = await gateway.customer();
  expect((await chat(gateway, user)).status).toBe(200);
  const sent = vendor.requests.length;
  link.set(state);
  // The first call finds its key in the cache, and the second does not.
  const replies = await Promise.all([chat(gateway, user), delay(1500).then(() => chat(gateway, user))]);
  for (const { status, body, headers } of replies) {
    expect([status, body.error.code, headers.get('retry-after')]).toEqual([503, 'database_unavailable', '1']);
  }
  expect((await gateway.request('GET', '/api/health')).status).toBe(503);
  expect(vendor.requests).toHaveLength(sent);

  await restore();
  expect((await chat(gateway, user)).status).toBe(200);
  expect(await user.balance()).toEqual(spent(2 * CALL_QUOTA));
});

test('a call in flight gets its reply only when the database has returned, and is charged once', async () => {
  const user = await gateway.customer();
  const sent = vendor.requests.length;
  vendor.inject({ delayMs: 1000 });
  const call = chat(gateway, user);
  await eventually(() => vendor.requests.length).toBe(sent + 1);
  link.set('cut');
  expect(await Promise.race([call, delay(2000, 'waiting')])).toBe('waiting');

  await restore();
  expect((await call).status).toBe(200);
  expect(await entriesOf(user)).toEqual(['hold', 'settle']);
  expect(await user.balance()).toEqual(spent(CALL_QUOTA));
});

test('a settlement whose acknowledgement is lost is not applied twice', async () => {
  const user = await gateway.customer();
  const [{ status }] = await Promise.all([chat(gateway, user), link.loseAnswerTo('"kind":"settle"')]);
  expect(status).toBe(200);
  expect(await entriesOf(user)).toEqual(['hold', 'settle']);
  expect(await user.balance()).toEqual(spent(CALL_QUOTA));
});

test('a hold whose acknowledgement is lost reaches no vendor, and is released', async () => {
  const user = await gateway.customer();
  const sent = vendor.requests.length;
  const [{ status }] = await Promise.all([chat(gateway, user), link.loseAnswerTo('"kind":"hold"')]);
  expect([status, vendor.requests.length]).toEqual([503, sent]);
  await eventually(() => entriesOf(user)).toEqual(['hold', 'release']);
  expect(await user.balance()).toEqual(UNTOUCHED);
});

test("a task's charge and its refund each count once when their acknowledgements are lost", async () => {
  const { user, finish, posts } = await videoShop(gateway, 'kling');
  const submit = user.post(TEXT2VIDEO, { model_name: 'kling-v1-6', prompt: `${PROMPT} [fail]` });
  const [reply] = await Promise.all([submit, link.loseAnswerTo('"kind":"charge"', 'COMMIT')]);
  const id = idOf(reply);
  expect(await user.balance()).toEqual(spent(140_000));

  finish();
  await link.loseAnswerTo('"kind":"refund"', 'COMMIT');
  await eventually(async () => (await user.get(`${TEXT2VIDEO}/${id}`)).body.data?.task_status).toBe('failed');
  expect(await entriesOf(user)).toEqual(['hold', 'charge', 'refund']);
  expect(await user.balance()).toEqual(UNTOUCHED);
  expect(posts()).toHaveLength(1);
});
