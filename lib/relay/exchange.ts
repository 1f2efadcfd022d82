import type { Call } from '@/lib/http/call';
import { clientAddress } from '@/lib/http/client-address';
import type { Attempt, LogRow, Outcome } from '@/lib/ledger/log-row';
import type { Bill } from '@/lib/relay/bill';
import type { Caller } from '@/lib/relay/caller';
import type { PlanInput } from '@/lib/relay/endpoint';

const MAX_NAME_LENGTH = 200;
const MAX_ERROR_LENGTH = 1000;

/** How a call ended, for its log row. */
export interface Ending {
  outcome: Outcome;
  httpStatus: number;
  errorCode?: string;
  error?: string;
}

/** One authenticated call, and what its log row will say. */
export class Exchange implements PlanInput {
  readonly userId: number;
  readonly address: string;
  readonly attempts: Attempt[] = [];
  model = '';
  streamed = false;
  firstByteMs: number | undefined;
  /** Set once quota is held. The bill then writes the log row. */
  bill: Bill | undefined;

  constructor(
    readonly call: Call,
    readonly caller: Caller,
    readonly params: Record<string, string>,
  ) {
    this.userId = caller.userId;
    this.address = clientAddress(call.peerAddress, call.headers['x-forwarded-for']);
  }

  get elapsedMs(): number {
    return Math.max(0, Date.now() - this.call.startedAt.getTime());
  }

  logRow({ outcome, httpStatus, errorCode, error }: Ending): LogRow {
    return {
      id: this.call.id,
      created_at: this.call.startedAt.toISOString(),
      user_id: this.userId,
      key_id: this.caller.keyId,
      group: this.caller.group,
      channel_id: this.attempts.at(-1)?.channelId,
      model: this.model.slice(0, MAX_NAME_LENGTH),
      path: this.call.path.slice(0, MAX_NAME_LENGTH),
      streamed: this.streamed,
      outcome,
      http_status: httpStatus,
      quota: 0,
      duration_ms: this.elapsedMs,
      first_byte_ms: this.firstByteMs,
      address: this.address,
      error_code: errorCode,
      error: error?.slice(0, MAX_ERROR_LENGTH),
      attempts: this.attempts,
    };
  }
}
