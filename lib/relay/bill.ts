import { setTimeout as delay } from 'node:timers/promises';
import { db, type Transaction } from '@/lib/db/client';
import { isDatabaseDown } from '@/lib/db/errors';
import { charge, liveHolds, release, settle } from '@/lib/ledger/calls';
import type { LogRow } from '@/lib/ledger/log-row';
import type { CallRef } from '@/lib/ledger/moves';
import { log } from '@/lib/log';
import { costQuota, priceCall, type TermsOf } from '@/lib/pricing/price-call';
import type { Receipt } from '@/lib/pricing/receipt';
import type { PriceTerms } from '@/lib/pricing/terms';
import type { Usage, UsageSource } from '@/lib/pricing/usage';
import { withoutSecret } from '@/lib/relay/attempt-failure';
import { AttemptLog } from '@/lib/relay/attempt-log';
import type { Ending, Exchange } from '@/lib/relay/exchange';

const SUCCESS: Ending = { outcome: 'success', httpStatus: 200 };
const RETRY_MS = 250;

/** The hold of one call. It ends once: the first of `settle`, `chargeTask` and `waive` counts. */
export class Bill extends AttemptLog {
  readonly ref: CallRef;
  /** The row as it was committed, once the hold has ended. */
  logRow: LogRow | undefined;

  constructor(
    exchange: Exchange,
    readonly terms: PriceTerms,
    readonly estimate: Usage,
    private readonly termsOf?: TermsOf,
  ) {
    super(exchange);
    this.ref = { ref: exchange.call.id, userId: exchange.userId, keyId: exchange.caller.keyId };
  }

  /** Charges for the usage and commits the log row. Await it before the reply's last byte. */
  async settle(usage: Usage, source: UsageSource, ending: Ending = SUCCESS): Promise<void> {
    if (this.logRow) return;
    this.logRow = this.pricedRow(usage, source, ending);
    await settle(this.ref, this.logRow);
  }

  /** Ends the call without a charge. */
  async waive(ending: Ending): Promise<void> {
    if (this.logRow) return;
    this.logRow = this.rowFor(ending);
    await release(this.ref, this.logRow);
  }

  /**
   * Charges for a task that the vendor accepted, in one transaction with `record`. The vendor is already at work,
   * so this waits out a database outage; `record` may therefore run more than once, but commits only once.
   * `lock` runs first, because tasks are always locked before balances.
   */
  async chargeTask(
    usage: Usage,
    lock: (tx: Transaction) => Promise<unknown>,
    record: (tx: Transaction, receipt: Receipt) => Promise<unknown>,
  ): Promise<Receipt> {
    const row = this.pricedRow(usage, 'estimated', SUCCESS);
    for (;;) {
      try {
        await db().$transaction(async (tx) => {
          await lock(tx);
          if (await charge(tx, this.ref, row)) await record(tx, row.receipt);
        });
        this.logRow = row;
        liveHolds().delete(this.ref.ref);
        return row.receipt;
      } catch (error) {
        if (!isDatabaseDown(error)) throw error;
        await delay(RETRY_MS);
      }
    }
  }

  private rowFor(ending: Ending): LogRow {
    if (!this.current?.attempt.verdict) this.stopClock();
    const row = this.exchange.logRow(ending);
    if (row.error && this.current) row.error = withoutSecret(row.error, this.current.account.key.secret);
    return row;
  }

  private pricedRow(usage: Usage, source: UsageSource, ending: Ending): LogRow & { receipt: Receipt } {
    try {
      const receipt = priceCall(this.terms, usage, source, this.termsOf);
      const costRatio = this.current?.account.channel.costRatio;
      const cost = costRatio === undefined ? undefined : costQuota(this.terms, usage, costRatio, this.termsOf);
      return Object.assign(this.rowFor(ending), { quota: receipt.quota, cost_quota: cost, usage, receipt });
    } catch (err) {
      if (usage === this.estimate) throw err;
      // The vendor served the call, so usage that cannot be priced must not make it free.
      log().warn({ requestId: this.ref.ref, err }, 'the reported usage has no price; charging the estimate');
      return this.pricedRow(this.estimate, 'estimated', ending);
    }
  }
}
