/** What a vendor's refusal means for routing. Each protocol maps its own errors to one of these. */
export type Verdict =
  /** The client's mistake: relay the vendor's error, try nothing else, disable nothing. */
  | { kind: 'client_error' }
  /** Overload or an outage, with nothing done: try another key or channel. */
  | { kind: 'retryable' }
  /** Rest this key, for as long as the vendor asks, and try another. */
  | { kind: 'rate_limited'; restMs?: number }
  /** Disable this key and try another. */
  | { kind: 'key_revoked' | 'out_of_funds' }
  /** A submission that may have been accepted: never send it again. */
  | { kind: 'outcome_unknown' };
