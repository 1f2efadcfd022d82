import { db, type Transaction } from '@/lib/db/client';

/** Runs a report's queries on one snapshot, so that its parts add up. */
export function inSnapshot<T>(read: (tx: Transaction) => Promise<T>): Promise<T> {
  return db().$transaction(
    async (tx) => {
      // Compiling a query takes longer than any report, and ranking 100,000 users should not spill to disk.
      await tx.$executeRaw`SELECT set_config('jit', 'off', true), set_config('work_mem', '64MB', true)`;
      return read(tx);
    },
    { isolationLevel: 'RepeatableRead' },
  );
}
