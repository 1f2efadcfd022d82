import { parseJsonKeepingBigInts } from '@/lib/http/json';
import { withoutBlanks } from '@/lib/vendors/video-fields';

/** Every item of these requests is checked, and the largest real one has about 1,500 values. */
const MAX_VALUES = 10_000;

/** The fields of a video request that came as JSON. */
export function jsonFields(body: Buffer): Record<string, unknown> {
  return withoutBlanks(parseJsonKeepingBigInts(body, MAX_VALUES));
}
