import type { Account } from '@/lib/channels/directory';
import { reviveKey } from '@/lib/channels/key-health';
import type { ChannelType } from '@/lib/channels/types';
import { db } from '@/lib/db/client';
import { ApiError, messageOf } from '@/lib/errors';
import type { Job } from '@/lib/jobs/job';
import { withoutSecret } from '@/lib/relay/attempt-failure';
import { modelVendorProbe } from '@/lib/relay/models/probe';
import { accountOfKey } from '@/lib/relay/routing';
import { taskVendorProbe } from '@/lib/relay/video/probes';
import { settings } from '@/lib/settings';
import { STATUS } from '@/lib/status';

/** How to ask a vendor about an account. Both throw an error whose message tells the operator the cause. */
export interface Probe {
  /** The cheapest request that shows that the key works. */
  test(account: Account): Promise<void>;
  listModels?(account: Account): Promise<string[]>;
}

const PROBES: Partial<Record<ChannelType, Probe>> = {
  openai: modelVendorProbe,
  azure: modelVendorProbe,
  anthropic: modelVendorProbe,
  gemini: modelVendorProbe,
  kling: taskVendorProbe,
  modelverse: taskVendorProbe,
};

export interface KeyTest {
  ok: boolean;
  durationMs: number;
  error?: string;
}

/** Tests a key, and takes it back into use if it was disabled automatically and now works. */
export async function testKey(account: Account): Promise<KeyTest> {
  const startedAtMs = Date.now();
  try {
    const probe = PROBES[account.channel.type];
    if (!probe) throw new Error(`A ${account.channel.type} channel cannot be tested.`);
    await probe.test(account);
  } catch (error) {
    return {
      ok: false,
      durationMs: Date.now() - startedAtMs,
      error: withoutSecret(messageOf(error), account.key.secret),
    };
  }
  const durationMs = Date.now() - startedAtMs;
  await reviveKey(account.key.id);
  return { ok: true, durationMs };
}

export async function listVendorModels(account: Account): Promise<string[]> {
  const { type } = account.channel;
  const listModels = PROBES[type]?.listModels;
  if (!listModels) throw new ApiError('unsupported_option', `A ${type} vendor does not list its models.`);
  return listModels(account).catch((error) => {
    throw new ApiError('vendor_error', withoutSecret(messageOf(error), account.key.secret));
  });
}

export const retestKeysJob: Job = {
  name: 'retest-keys',
  everyMs: () => settings().keyRetestMs,
  async run() {
    const disabledAt = { lt: new Date(Date.now() - settings().keyRetestMs) };
    const keys = await db().channelKey.findMany({
      where: { status: STATUS.autoDisabled, disabledAt, removedAt: null },
      select: { id: true },
    });
    for (const { id } of keys) {
      const account = await accountOfKey(id);
      if (account?.channel.enabled) await testKey(account);
    }
  },
};
