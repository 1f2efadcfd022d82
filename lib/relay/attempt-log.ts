import type { Account } from '@/lib/channels/directory';
import { applyVerdict } from '@/lib/channels/key-health';
import type { Attempt } from '@/lib/ledger/log-row';
import { type AttemptFailure, withoutSecret } from '@/lib/relay/attempt-failure';
import type { Exchange } from '@/lib/relay/exchange';

/** Notes each vendor that a call tries, for its log row. */
export class AttemptLog {
  protected current: { account: Account; attempt: Attempt; startedAtMs: number } | undefined;

  constructor(protected readonly exchange: Exchange) {}

  beginAttempt(account: Account): void {
    const attempt = { channelId: account.channel.id, channelKeyId: account.key.id, durationMs: 0 };
    this.current = { account, attempt, startedAtMs: Date.now() };
    this.exchange.attempts.push(attempt);
  }

  /** Notes why the current attempt failed, and rests or disables its key. Also for an error in mid-stream. */
  async failAttempt({ verdict, message, details }: AttemptFailure): Promise<void> {
    if (!this.current) return;
    const { account, attempt } = this.current;
    this.stopClock();
    attempt.verdict = verdict.kind;
    attempt.status = details.reply?.status ?? details.status;
    attempt.error = withoutSecret(message, account.key.secret).slice(0, 500);
    await applyVerdict(account.key, verdict, attempt.error);
  }

  stopClock(): void {
    if (this.current) this.current.attempt.durationMs = Date.now() - this.current.startedAtMs;
  }
}
