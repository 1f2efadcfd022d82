import { isDeepStrictEqual } from 'node:util';
import { countOf, fieldsOf, listOf, tryParseJson } from '@/lib/vendors/fields';
import type { Recording } from './recordings';

/** What the client got, and what the log says of it. */
export interface Observed {
  status: number;
  body: Buffer;
  quota: number;
  usage: unknown;
  usageSource: unknown;
  /** The gateway's verdict on the vendor's answer, if it was a failure. */
  verdict: unknown;
}

/** Where the first error lies among the reply's events, or -1. Read apart from the meters, which are under test. */
function errorPosition({ body }: Recording): number {
  const text = body.toString();
  const whole = tryParseJson(text);
  const lines = text.split(/\r?\n(?=data:|event:|:|\{)/).map((line) => tryParseJson(line.replace(/^data:/, '')));
  const events = (whole === undefined ? lines : [whole].flat()).filter(Boolean).map(fieldsOf);
  return events
    .filter(({ type }) => type !== 'ping')
    .findIndex(
      ({ error, type, choices }) =>
        error || type === 'error' || type === 'response.failed' || fieldsOf(listOf(choices)[0]).error,
    );
}

function relayProblem(recording: Recording, seen: Observed): string | undefined {
  // Two answers are withheld by design: one about the gateway's own key, and a 200 that holds only an error.
  if (
    recording.status >= 400 &&
    (recording.status === 401 || seen.verdict === 'key_revoked' || seen.verdict === 'out_of_funds')
  ) {
    return seen.status === 502 ? undefined : `a refusal of the vendor key reached the client as ${seen.status}`;
  }
  if (recording.status < 300 && errorPosition(recording) === 0 && seen.status >= 400) return undefined;
  if (seen.status !== recording.status)
    return `status ${seen.status}, not ${recording.status}: ${seen.body.toString().slice(0, 200)}`;
  if (seen.body.equals(recording.body)) return undefined;
  const at = recording.body.findIndex((byte, index) => byte !== seen.body[index]);
  return `the body differs from byte ${at === -1 ? recording.body.length : at}`;
}

function usageProblem(recording: Recording, { status, quota, usage, usageSource }: Observed): string | undefined {
  if (status >= 400) return quota === 0 ? undefined : `a failed call was charged ${quota}`;
  const { input, cached, cacheWrite, output, reasoning } = fieldsOf(usage);
  const metered = {
    input_total: countOf(input),
    cached_read: countOf(cached),
    cache_write: countOf(cacheWrite),
    output_total: countOf(output),
    reasoning: countOf(reasoning),
  };
  const found = `metered ${JSON.stringify(metered)} (${usageSource ?? 'not charged'})`;
  if (recording.expected) {
    const isRight = isDeepStrictEqual(metered, recording.expected) && quota > 0;
    return isRight ? undefined : `${found}, not ${JSON.stringify(recording.expected)}`;
  }
  const isEstimate = usageSource === 'estimated' && metered.input_total > 0 && quota > 0;
  const mayBeFree = errorPosition(recording) !== -1;
  return isEstimate || (mayBeFree && quota === 0) ? undefined : `${found}, not an estimate`;
}

/** Why a replay was wrong, if it was. */
export function problemWith(recording: Recording, seen: Observed): string | undefined {
  return relayProblem(recording, seen) ?? usageProblem(recording, seen);
}
