import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises';
import { openPool } from '@/lib/db/client';
import { errorCodeOf, isDatabaseDown } from '@/lib/db/errors';
import { storableJson } from '@/lib/db/storable';
import type { LogRow } from '@/lib/ledger/log-row';
import { instanceId, type Move, type Unapplied } from '@/lib/ledger/moves';
import { log } from '@/lib/log';
import { processWide } from '@/lib/process-wide';

/**
 * Group commit: writes that arrive while a statement is in flight share the next one, and none is acknowledged
 * before its commit. While the database is down, a write that must not be lost waits and is sent again, which is
 * safe because the ledger ignores a repeat; any other fails at once.
 */
const MAX_BATCH = 256;
const RETRY_MS = 200;
const STATEMENT_TIMEOUT_MS = 10_000;
/** Deadlock, cancellation, a full disk, no memory, a read-only standby: none is the fault of the batch. */
const PASSING_CODES = /^(40...|53...|57014|55P03|25006)$/;

interface Write {
  ref: string;
  move?: Move;
  logRow?: LogRow;
  mustLand: boolean;
}

interface Pending {
  write: Write;
  resolve(unapplied: Unapplied | undefined): void;
  reject(error: unknown): void;
}

class BatchWriter {
  // A connection of its own, so that a slow report never delays a call.
  private readonly pool = openPool({ max: 1, idleTimeoutMillis: 0, query_timeout: STATEMENT_TIMEOUT_MS });
  private queue: Pending[] = [];
  private draining: Promise<void> | undefined;

  write(write: Write): Promise<Unapplied | undefined> {
    return new Promise((resolve, reject) => {
      this.queue.push({ write, resolve, reject });
      this.draining ??= this.drain();
    });
  }

  async idle(): Promise<void> {
    await this.draining;
  }

  private async drain(): Promise<void> {
    await nextTurn();
    while (this.queue.length > 0) await this.send(this.takeBatch());
    this.draining = undefined;
  }

  private takeBatch(): Pending[] {
    const refs = new Set<string>();
    for (const { write } of this.queue) {
      if (refs.size === MAX_BATCH || refs.has(write.ref)) break;
      refs.add(write.ref);
    }
    return this.queue.splice(0, refs.size);
  }

  private async send(batch: Pending[]): Promise<void> {
    const moves: Move[] = [];
    const logRows: LogRow[] = [];
    for (const { write } of batch) {
      if (write.move) moves.push(write.move);
      if (write.logRow) logRows.push(write.logRow);
    }
    try {
      const { rows } = await this.pool.query<Unapplied>({
        name: 'ledger_apply',
        text: 'SELECT move_ref, reason, available FROM ledger_apply($1, $2, $3)',
        values: [instanceId(), storableJson(moves), logRows.length > 0 ? storableJson(logRows) : null],
      });
      const acknowledge = () => {
        for (const { write, resolve } of batch) resolve(rows.find((row) => row.move_ref === write.ref));
      };
      // The next statement leaves first, so that PostgreSQL works on it while these calls go on.
      if (this.queue.length > 0) setImmediate(acknowledge);
      else acknowledge();
    } catch (error) {
      if (!this.pool.ending && (isDatabaseDown(error) || PASSING_CODES.test(errorCodeOf(error)))) {
        await this.waitOut(error, batch);
      } else if (batch.length === 1) {
        batch[0]?.reject(error);
      } else {
        // Halve the batch until the bad entry stands alone.
        await this.send(batch.slice(0, batch.length >> 1));
        await this.send(batch.slice(batch.length >> 1));
      }
    }
  }

  private async waitOut(error: unknown, batch: Pending[]): Promise<void> {
    const waiting = [...batch, ...this.queue];
    for (const { write, reject } of waiting) if (!write.mustLand) reject(error);
    this.queue = waiting.filter(({ write }) => write.mustLand);
    if (this.queue.length === 0) return;
    log().warn({ err: error, waiting: this.queue.length }, 'ledger writes wait for the database');
    await delay(RETRY_MS);
  }
}

export const batchWriter = processWide('ledger.batchWriter', () => new BatchWriter());
