import { audit, SYSTEM } from '@/lib/audit/audit';
import type { LiveKey } from '@/lib/channels/directory';
import { db } from '@/lib/db/client';
import { storableText } from '@/lib/db/storable';
import { log } from '@/lib/log';
import { STATUS } from '@/lib/status';
import type { Verdict } from '@/lib/vendors/verdict';

const DEFAULT_REST_MS = 1000;
const MAX_REST_MS = 24 * 60 * 60 * 1000;

async function rest(key: LiveKey, restMs = DEFAULT_REST_MS): Promise<void> {
  key.restingUntilMs = Date.now() + Math.min(restMs, MAX_REST_MS);
  await db().channelKey.update({ where: { id: key.id }, data: { restingUntil: new Date(key.restingUntilMs) } });
}

async function disable(key: LiveKey, reason: string): Promise<void> {
  key.enabled = false;
  await db().$transaction(async (tx) => {
    const { count } = await tx.channelKey.updateMany({
      where: { id: key.id, status: STATUS.enabled },
      data: { status: STATUS.autoDisabled, disabledReason: reason, disabledAt: new Date() },
    });
    if (count > 0) await audit(tx, SYSTEM, 'channel_key.disable', key.id, { reason });
  });
}

/** Rests or disables a key, at once in this process and through the database in the others. Never throws. */
export async function applyVerdict(key: LiveKey, verdict: Verdict, vendorMessage: string): Promise<void> {
  try {
    if (verdict.kind === 'rate_limited') await rest(key, verdict.restMs);
    if (verdict.kind === 'key_revoked' || verdict.kind === 'out_of_funds') {
      await disable(key, storableText(`${verdict.kind}: ${vendorMessage}`, 500));
    }
  } catch (err) {
    log().warn({ err, channelKeyId: key.id }, 'could not store the state of a vendor key');
  }
}

/** Takes back a key that was disabled automatically. One that an operator disabled stays so. */
export async function reviveKey(id: number): Promise<void> {
  await db().$transaction(async (tx) => {
    const { count } = await tx.channelKey.updateMany({
      where: { id, status: STATUS.autoDisabled },
      data: { status: STATUS.enabled, disabledReason: null, disabledAt: null },
    });
    if (count > 0) await audit(tx, SYSTEM, 'channel_key.enable', id);
  });
}
