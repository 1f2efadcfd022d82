import { type Author, audit } from '@/lib/audit/audit';
import { changeChannel } from '@/lib/channels/lock';
import { type KeyPatch, MAX_KEYS } from '@/lib/channels/schemas';
import type { Transaction } from '@/lib/db/client';
import { ApiError, invalidField } from '@/lib/errors';
import { hintOf, seal, unseal } from '@/lib/secrets';
import { STATUS } from '@/lib/status';

export const KEY_ORDER = [{ position: 'asc' as const }, { id: 'asc' as const }];

export const noSuchKey = () => new ApiError('not_found', 'This channel has no key with this id.');

const ENABLED = { status: STATUS.enabled, disabledReason: null, disabledAt: null, restingUntil: null };

function storeOrder(tx: Transaction, ids: number[]): Promise<number> {
  return tx.$executeRaw`UPDATE channel_keys SET position = array_position(${ids}::int[], id) WHERE id = ANY (${ids}::int[])`;
}

/**
 * Makes a channel's keys those that `edit` returns, and gives the hints of what changed. A secret that the channel has
 * or once had keeps its row, so the videos that it made can still be remixed.
 */
export async function storeKeys(tx: Transaction, channelId: number, edit: (secrets: string[]) => string[]) {
  const rows = await tx.channelKey.findMany({ where: { channelId }, orderBy: KEY_ORDER });
  const idOf = new Map(rows.map((row) => [unseal(row.sealedSecret), row.id]));
  const before = rows.filter((row) => !row.removedAt).map((row) => unseal(row.sealedSecret));
  const after = [...new Set(edit(before))];
  if (after.length > MAX_KEYS) throw invalidField('keys', `A channel holds at most ${MAX_KEYS} keys`);
  const added = after.filter((secret) => !before.includes(secret));
  const removed = before.filter((secret) => !after.includes(secret));
  const idsOf = (secrets: string[]) => secrets.flatMap((secret) => idOf.get(secret) ?? []);

  await tx.channelKey.updateMany({ where: { id: { in: idsOf(removed) } }, data: { removedAt: new Date() } });
  await tx.channelKey.updateMany({ where: { id: { in: idsOf(added) } }, data: { ...ENABLED, removedAt: null } });
  const created = await tx.channelKey.createManyAndReturn({
    data: added
      .filter((secret) => !idOf.has(secret))
      .map((secret) => ({ channelId, sealedSecret: seal(secret), hint: hintOf(secret) })),
  });
  for (const row of created) idOf.set(unseal(row.sealedSecret), row.id);
  await storeOrder(tx, idsOf(after));
  return { added: added.map(hintOf), removed: removed.map(hintOf) };
}

/** Appends keys. One that is already there is skipped. */
export function addKeys(author: Author, channelId: number, keys: string[]): Promise<{ added: number }> {
  return changeChannel(channelId, async (tx) => {
    const { added } = await storeKeys(tx, channelId, (secrets) => [...secrets, ...keys]);
    if (added.length > 0) await audit(tx, author, 'channel.update', channelId, { keys: { added } });
    return { added: added.length };
  });
}

export function orderKeys(author: Author, channelId: number, ids: number[]): Promise<void> {
  return changeChannel(channelId, async (tx) => {
    const keys = await tx.channelKey.findMany({ where: { channelId, removedAt: null }, select: { id: true } });
    if (keys.length !== ids.length || !keys.every(({ id }) => ids.includes(id))) {
      throw new ApiError('conflict', 'The order must name each of the channel’s keys once.');
    }
    await storeOrder(tx, ids);
    await audit(tx, author, 'channel.update', channelId, { keyOrder: ids });
  });
}

async function findKey(tx: Transaction, channelId: number, id: number) {
  const key = await tx.channelKey.findFirst({ where: { id, channelId, removedAt: null } });
  if (!key) throw noSuchKey();
  return key;
}

export function setKeyStatus(author: Author, channelId: number, id: number, { status, reason }: KeyPatch) {
  return changeChannel(channelId, async (tx) => {
    const { hint } = await findKey(tx, channelId, id);
    const enables = status === STATUS.enabled;
    const data = enables ? ENABLED : { status, disabledReason: reason || null, disabledAt: new Date() };
    await tx.channelKey.update({ where: { id }, data });
    await audit(tx, author, enables ? 'channel_key.enable' : 'channel_key.disable', id, { channelId, hint, reason });
  });
}

/** The key takes no new calls, and still follows the tasks that it made. */
export function removeKey(author: Author, channelId: number, id: number): Promise<void> {
  return changeChannel(channelId, async (tx) => {
    const { hint } = await findKey(tx, channelId, id);
    if ((await tx.channelKey.count({ where: { channelId, removedAt: null } })) === 1) {
      throw new ApiError('conflict', 'This is the channel’s last key. Add another first, or remove the channel.');
    }
    await tx.channelKey.update({ where: { id }, data: { removedAt: new Date() } });
    await audit(tx, author, 'channel_key.remove', id, { channelId, hint });
  });
}
