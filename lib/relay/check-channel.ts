import { type Account, channelDirectory } from '@/lib/channels/directory';
import { noSuchKey } from '@/lib/channels/keys';
import { readChannel } from '@/lib/channels/read-channels';
import type { Connection } from '@/lib/channels/schemas';
import { type KeyTest, listVendorModels, testKey } from '@/lib/relay/probe';

const TESTS_AT_ONCE = 8;

async function accountsOf(channelId: number): Promise<Account[]> {
  const { keys } = await readChannel(channelId);
  const { byKeyId } = await channelDirectory();
  return keys.flatMap(({ id }) => byKeyId.get(id) ?? []);
}

/** Tests one key of a channel, or all of them until the operator leaves. */
export async function testChannel(channelId: number, keyId: number | undefined, signal: AbortSignal) {
  const accounts = (await accountsOf(channelId)).filter(({ key }) => keyId === undefined || key.id === keyId);
  if (accounts.length === 0) throw noSuchKey();
  const results: (KeyTest & { keyId: number })[] = [];
  while (results.length < accounts.length && !signal.aborted) {
    const batch = accounts.slice(results.length, results.length + TESTS_AT_ONCE);
    const test = async (account: Account) => ({ keyId: account.key.id, ...(await testKey(account)) });
    results.push(...(await Promise.all(batch.map(test))));
  }
  return { ok: results.every((result) => result.ok), keys: results };
}

const sorted = (models: string[]) => ({ models: [...new Set(models)].sort() });

export async function channelVendorModels(channelId: number) {
  const accounts = await accountsOf(channelId);
  const account = accounts.find(({ key }) => key.enabled) ?? accounts[0];
  if (!account) throw noSuchKey();
  return sorted(await listVendorModels(account));
}

/** For a form that is not saved yet. */
export async function connectionVendorModels({ type, baseUrl, key: secret, proxyUrl, config }: Connection) {
  const key = { id: 0, secret, enabled: true, restingUntilMs: 0 };
  const reach = { type, baseUrl, apiVersion: config?.apiVersion, proxyUrl: proxyUrl ?? undefined, keys: [key] };
  const serves = { models: new Set<string>(), groups: new Set<string>(), modelMapping: new Map<string, string>() };
  const channel = { id: 0, name: type, priority: 0, weight: 0, costRatio: undefined, enabled: false };
  return sorted(await listVendorModels({ key, channel: { ...channel, ...reach, ...serves } }));
}
