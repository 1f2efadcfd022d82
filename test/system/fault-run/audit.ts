import { query } from '../../support/database';

/** 1,000 tokens at 2 USD a million, and 500 at 8. */
export const CHAT_PRICES = { input_price: 2, output_price: 8 };
const CHAT_QUOTA = 3000;
/** Five seconds at 0.056 USD. */
const VIDEO_QUOTA = 140_000;

const sum = (entries, field) => entries.reduce((total, entry) => total + Number(entry[field]), 0);
const ofKind = (entries, ...kinds) => entries.filter(({ kind }) => kinds.includes(kind));

function groupBy(items, field) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(item[field])) groups.set(item[field], []);
    groups.get(item[field]).push(item);
  }
  return (key) => groups.get(key) ?? [];
}

/**
 * Compares the database with what the clients and vendors saw. It shares no code with the product's own ledger check.
 * Returns a sentence for each problem.
 */
export async function audit(databaseUrl, { calls, users, chatPrompts, videoPrompts }) {
  const all = (table) => query(databaseUrl, `SELECT * FROM ${table}`);
  const [entries, holds, tasks] = [await all('ledger_entries'), await all('holds'), await all('tasks')];
  const [ofCall, ofUser, ofKey] = ['ref', 'user_id', 'key_id'].map((field) => groupBy(entries, field));
  const problems = holds.map(({ ref }) => `${ref} is still on hold`);
  const check = (holds, problem) => holds || problems.push(problem);

  for (const { id, quota, used_quota, held_quota } of await all('users')) {
    const opening = users.find((user) => user.id === id)?.openingQuota ?? 0;
    check(Number(quota) === sum(ofUser(id), 'quota_delta'), `user ${id}'s balance is not the sum of their entries`);
    check(Number(quota) + Number(used_quota) === opening, `user ${id}'s balance and use do not add up to their credit`);
    check(Number(held_quota) === 0, `user ${id} has quota on hold`);
  }
  for (const { id, used_quota, held_quota } of await all('api_keys')) {
    check(Number(used_quota) === sum(ofKey(id), 'used_delta') && Number(held_quota) === 0, `key ${id} is off`);
  }
  for (const { ref } of ofKind(entries, 'hold')) {
    check(ofKind(ofCall(ref), 'settle', 'charge').length <= 1, `${ref} was charged more than once`);
    check(sum(ofCall(ref), 'held_delta') === 0, `the hold of ${ref} did not end exactly once`);
  }

  for (const { id, kind, trick, prompt, reply, status } of calls) {
    const name = `${kind} "${prompt}" (${id})`;
    const charges = ofKind(ofCall(id), 'settle', 'charge');
    check(reply !== 'hung', `${name} hung`);
    check(status !== 500, `${name} got a 500`);
    if (reply === 'complete') check(charges.length === 1 && charges[0].used_delta > 0, `${name} was not charged once`);
    if (kind === 'video') {
      if (reply === 'complete')
        check(
          tasks.some((task) => task.request_id === id),
          `${name} has no task`,
        );
      continue;
    }
    if (reply === 'complete' && trick === 'none')
      check(sum(charges, 'used_delta') === CHAT_QUOTA, `${name} was mispriced`);
    if (reply === 'refused') check(charges.length === 0, `${name} got ${status}, but was charged`);
    if (status === 503) check(!chatPrompts.has(prompt), `${name} got 503, but reached the vendor`);
  }

  for (const { request_id: id, status, prompt, fail_code } of tasks) {
    const [charges, refunds] = [ofKind(ofCall(id), 'charge').length, ofKind(ofCall(id), 'refund').length];
    const paid = -sum(ofCall(id), 'quota_delta');
    const name = `task "${prompt}" (${id})`;
    if (status === 'succeeded') {
      check(paid === VIDEO_QUOTA && refunds === 0, `${name} succeeded, and cost ${paid}`);
      check(!/\[(fail|stall)]/.test(prompt), `${name} succeeded, though the vendor never finished it`);
    } else {
      check(status === 'failed', `${name} is still ${status}`);
      check(paid === 0 && refunds === charges, `${name} failed (${fail_code}), and was refunded ${refunds} times`);
    }
  }
  const recorded = new Set(tasks.map(({ prompt }) => prompt));
  check(new Set(videoPrompts).size === videoPrompts.length, 'a video was submitted to the vendor twice');
  for (const prompt of videoPrompts) check(recorded.has(prompt), `the vendor got "${prompt}", which has no task`);
  const heldCalls = ofKind(entries, 'hold').length;
  check(chatPrompts.size + videoPrompts.length <= heldCalls, 'the vendors got more calls than were held for');
  return problems;
}
