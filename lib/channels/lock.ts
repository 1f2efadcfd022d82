import { db, type Transaction } from '@/lib/db/client';
import { ApiError } from '@/lib/errors';

export const noSuchChannel = () => new ApiError('not_found', 'No channel has this id.');

/** Runs a change in a transaction, one at a time for each channel, so that it sees what it replaces. */
export function changeChannel<Result>(id: number, change: (tx: Transaction) => Promise<Result>): Promise<Result> {
  return db().$transaction(async (tx) => {
    const found = await tx.$executeRaw`SELECT FROM channels WHERE id = ${id} AND removed_at IS NULL FOR NO KEY UPDATE`;
    if (found === 0) throw noSuchChannel();
    return change(tx);
  });
}
