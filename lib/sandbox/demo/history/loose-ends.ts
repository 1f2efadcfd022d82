import { SYSTEM } from '@/lib/audit/audit';
import { channelDirectory } from '@/lib/channels/directory';
import { applyVerdict } from '@/lib/channels/key-health';
import { addKeys } from '@/lib/channels/keys';
import { dropCaches } from '@/lib/db/cache';
import { db } from '@/lib/db/client';
import { inventCall, recordCall, type World } from '@/lib/sandbox/demo/history/calls';
import type { Customer } from '@/lib/sandbox/demo/history/customers';
import { Random } from '@/lib/sandbox/demo/history/random';
import type { Scene } from '@/lib/sandbox/demo/history/videos';
import { WORKLOADS } from '@/lib/sandbox/demo/history/workloads';
import { sandboxKlingKey } from '@/lib/sandbox/kling/auth';

/** A huge prompt that was held at half its cost. It is charged in full, which takes a small balance below zero. */
export function overdraft(world: World, customer: Customer, at: Date): Scene {
  const workload = { ...WORKLOADS.coding, usage: () => ({ input: 390_000, output: 2800 }) };
  // Chance of its own, so that the vendor serves this call whenever the demo is made.
  const row = inventCall({ ...world, random: new Random(7919) }, customer, workload, at);
  return { at, play: () => recordCall(row, Math.round(row.quota / 2)) };
}

/** A vendor key that has stopped working, and a model on offer with no price: two things for the overview to point out. */
export async function leaveLooseEnds(): Promise<void> {
  const kling = await db().channel.findFirstOrThrow({ where: { type: 'kling' } });
  const secret = sandboxKlingKey('revoked');
  await addKeys(SYSTEM, kling.id, [secret]);
  await db().channel.updateMany({ where: { type: 'gemini' }, data: { models: { push: 'gemini-2.5-pro' } } });
  dropCaches();
  for (const { key } of (await channelDirectory()).byKeyId.values()) {
    if (key.secret === secret) await applyVerdict(key, { kind: 'key_revoked' }, 'Authorization is invalid');
  }
}
