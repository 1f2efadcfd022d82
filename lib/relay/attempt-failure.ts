import type { Verdict } from '@/lib/vendors/verdict';

/** A vendor's whole answer, fit to be relayed. */
interface VendorRefusal {
  status: number;
  headers: Record<string, string>;
  body: string;
}

interface FailureDetails {
  /** Relayed to the client if this attempt is the last, unless it is about our own key. */
  reply?: VendorRefusal;
  /** The vendor's HTTP status, where there is no reply to relay. */
  status?: number;
  timedOut?: boolean;
}

/** One attempt at a vendor failed before anything reached the client. The verdict says what to do next. */
export class AttemptFailure extends Error {
  constructor(
    readonly verdict: Verdict,
    message: string,
    readonly details: FailureDetails = {},
  ) {
    super(message);
  }
}

const MIN_SECRET_LENGTH = 6;

/** Vendors quote a bad key back in their errors. */
export function withoutSecret(text: string, secret: string): string {
  return [secret, ...secret.split('|')]
    .filter((part) => part.length >= MIN_SECRET_LENGTH)
    .reduce((clean, part) => clean.replaceAll(part, '[vendor key]'), text);
}
