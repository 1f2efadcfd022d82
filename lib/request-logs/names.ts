import { db } from '@/lib/db/client';

const among = (ids: (number | null)[]) => ({ id: { in: [...new Set(ids)].filter((id) => id !== null) } });

export async function channelNames(ids: (number | null)[]): Promise<Map<number | null, string>> {
  const channels = await db().channel.findMany({ where: among(ids), select: { id: true, name: true } });
  return new Map(channels.map(({ id, name }) => [id, name]));
}

/** Adds the names behind each row's ids. They are looked up after paging, so they never slow a filter. */
export async function withNames<Row extends { userId: number; keyId: number; channelId: number | null }>(rows: Row[]) {
  const [users, keys, channels] = await Promise.all([
    db().user.findMany({ where: among(rows.map((row) => row.userId)), select: { id: true, username: true } }),
    db().apiKey.findMany({ where: among(rows.map((row) => row.keyId)), select: { id: true, name: true } }),
    channelNames(rows.map((row) => row.channelId)),
  ]);
  const usernames = new Map(users.map(({ id, username }) => [id, username]));
  const keyNames = new Map(keys.map(({ id, name }) => [id, name]));
  return rows.map((row) => ({
    ...row,
    username: usernames.get(row.userId) ?? '',
    keyName: keyNames.get(row.keyId) ?? '',
    channelName: channels.get(row.channelId) ?? null,
  }));
}
