import { channelDirectory } from '@/lib/channels/directory';
import { dropCaches } from '@/lib/db/cache';
import { db } from '@/lib/db/client';
import { DAY_MS, HOUR_MS } from '@/lib/durations';
import { backDated } from '@/lib/ledger/clock';
import { credit } from '@/lib/ledger/funds';
import type { LogRow } from '@/lib/ledger/log-row';
import { log } from '@/lib/log';
import { priceBook } from '@/lib/price-book/price-book';
import { QUOTA_PER_USD } from '@/lib/pricing/money';
import { foldUsage } from '@/lib/reports/rollups';
import { inventCall, recordCall, type World } from '@/lib/sandbox/demo/history/calls';
import {
  type Customer,
  openAccount,
  PROFILES,
  type Profile,
  type Username,
} from '@/lib/sandbox/demo/history/customers';
import { leaveLooseEnds, overdraft } from '@/lib/sandbox/demo/history/loose-ends';
import { Random } from '@/lib/sandbox/demo/history/random';
import { videoStories } from '@/lib/sandbox/demo/history/stories';
import { type Scene, scenesOf } from '@/lib/sandbox/demo/history/videos';
import { handOutVouchers } from '@/lib/sandbox/demo/history/vouchers';
import { WORKLOADS, type WorkloadName } from '@/lib/sandbox/demo/history/workloads';
import { videoTiming } from '@/lib/sandbox/demo/vendors';

const SEED = 20_261_221;
const TRIAL_USER: Username = 'fernhill-trial';
const DAYS = 30;
const OUTAGE = { daysAgo: 9, hours: 7 };

/** Calls in this hour as a share of an ordinary day's: most by day, fewer at weekends, and more as the month goes on. */
function pace({ utcOffsetHours }: Customer, atMs: number, nowMs: number): number {
  const local = new Date(atMs + utcOffsetHours * HOUR_MS);
  const daytime = 1 + 0.85 * Math.cos(((local.getUTCHours() - 14) / 12) * Math.PI);
  const weekday = local.getUTCDay() % 6 === 0 ? 0.55 : 1;
  const growth = 1.15 - (0.55 * (nowMs - atMs)) / (DAYS * DAY_MS);
  return (daytime * weekday * growth) / 24;
}

function callsOf(world: World, customer: Customer, nowMs: number): LogRow[] {
  const { random } = world;
  const rows: LogRow[] = [];
  for (let hourMs = customer.joinedAt.getTime(); hourMs < nowMs; hourMs += HOUR_MS) {
    for (const [name, daily] of Object.entries(customer.dailyCalls)) {
      for (let count = Math.floor(daily * pace(customer, hourMs, nowMs) + random.next()); count > 0; count--) {
        const at = new Date(hourMs + random.next() * HOUR_MS);
        rows.push(inventCall(world, customer, WORKLOADS[name as WorkloadName], at));
      }
    }
  }
  return rows;
}

function paymentsOf({ caller: { userId }, joinedAt, openingUsd, topUpUsd }: Customer): Scene[] {
  const payment = (day: number, usd: number, ref: string, note: string) => ({
    at: new Date(joinedAt.getTime() + day * DAY_MS),
    play: () => credit(db(), { ref: `${ref}:${userId}`, userId, quota: usd * QUOTA_PER_USD, note }),
  });
  const opening = payment(0, openingUsd, 'opening', 'Opening balance');
  return topUpUsd ? [opening, payment(DAYS / 2, topUpUsd, 'top-up', 'Bank transfer')] : [opening];
}

/** In order of time, so that statements read in order. The calls between two scenes share the ledger's batches. */
async function playInOrder(scenes: Scene[], calls: LogRow[]): Promise<void> {
  const waiting = calls.sort((a, b) => (a.id < b.id ? -1 : 1));
  for (const { at, play } of scenes.sort((a, b) => a.at.getTime() - b.at.getTime())) {
    const moment = at.toISOString();
    const due = waiting.findIndex((row) => row.created_at >= moment);
    await Promise.all(waiting.splice(0, due < 0 ? waiting.length : due).map((row) => recordCall(row)));
    await backDated(at, play);
  }
  await Promise.all(waiting.map((row) => recordCall(row)));
}

/** Thirty days of a small business, up to now. Usage is invented; every price and balance comes from the real code. */
export async function seedHistory(): Promise<void> {
  dropCaches();
  const nowMs = Date.now();
  const random = new Random(SEED);
  const channels = (await channelDirectory()).channels.toSorted((a, b) => b.priority - a.priority);
  const outageMs = nowMs - OUTAGE.daysAgo * DAY_MS;
  const world: World = {
    random,
    channels,
    book: await priceBook(),
    isStruggling: ({ type, priority }, at) =>
      type === 'openai' && priority > 0 && Math.abs(at.getTime() - outageMs) < (OUTAGE.hours * HOUR_MS) / 2,
  };

  const stories = videoStories(random, DAYS * 24);
  const scenes: Scene[] = [];
  const calls: LogRow[] = [];
  for (const [username, profile] of Object.entries<Profile>(PROFILES)) {
    const customer = await openAccount(username, profile, new Date(nowMs - (profile.ageDays ?? DAYS) * DAY_MS));
    calls.push(...callsOf(world, customer, nowMs));
    scenes.push(...paymentsOf(customer));
    if (username === TRIAL_USER) scenes.push(overdraft(world, customer, new Date(nowMs - DAY_MS)));
    for (const { shot, hoursAgo } of stories.filter(({ by }) => by === username)) {
      scenes.push(...scenesOf(shot, customer, new Date(nowMs - hoursAgo * HOUR_MS), random));
    }
  }

  videoTiming.instantBeforeMs = Number.POSITIVE_INFINITY;
  // The replayed calls would fill the terminal ahead of the demo's welcome.
  const { level } = log();
  log().level = 'error';
  await playInOrder(scenes, calls);
  log().level = level;
  videoTiming.instantBeforeMs = Date.now();
  await handOutVouchers();
  await leaveLooseEnds();
  await foldUsage();
}
