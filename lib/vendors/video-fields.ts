import { imageSize } from 'image-size';
import { z } from 'zod';
import { ApiError, invalidField } from '@/lib/errors';
import { isRecord } from '@/lib/http/json';

const MAX_IMAGE_BYTES = 10 * 1024 * 1024;
const MIN_IMAGE_SIDE_PX = 300;
const MAX_IMAGE_SIDE_PX = 65_536;
const MAX_IMAGE_ASPECT = 2.5;
const WEB_ADDRESS = /^https?:\/\/\S/i;

/** A whole number, as a number or in digits. */
export function wholeNumber(min: number, max: number) {
  const error = `Must be a whole number from ${min} to ${max}`;
  return z.preprocess(
    (value) => (typeof value === 'string' && /^\d{1,9}$/.test(value) ? Number(value) : value),
    z.number({ error }).refine((value) => Number.isInteger(value) && value >= min && value <= max, {
      error,
      abort: true,
    }),
  );
}

/** Vendors count characters, not UTF-16 units. */
export function text(maxCharacters: number) {
  const fits = (value: string) =>
    value.length <= maxCharacters || (value.length <= 2 * maxCharacters && [...value].length <= maxCharacters);
  return z.string().refine(fits, `Must be at most ${maxCharacters} characters`);
}

/** A name or id that is stored and looked up exactly as it was sent. */
export const identifier = z
  .string()
  .regex(/^[^\p{Cc}\p{Cs}]{1,512}$/u, 'Must be 1 to 512 characters, with no control characters');

export const webAddress = z.string().max(8192).regex(WEB_ADDRESS, 'Must be an http or https URL');

function imageProblem(value: string): string | undefined {
  if (WEB_ADDRESS.test(value)) return undefined;
  if (value.startsWith('data:')) return 'Send the base64 alone, without the "data:…;base64," prefix';
  if (/[^A-Za-z0-9+/=\r\n]/.test(value)) return 'Must be an http or https URL, or base64';
  const bytes = Buffer.from(value, 'base64');
  if (bytes.length > MAX_IMAGE_BYTES) return 'The image must be at most 10 MB';
  const size = measureImage(bytes);
  if (!size) return 'The image must be a JPEG or a PNG';
  const short = Math.min(size.width, size.height);
  const long = Math.max(size.width, size.height);
  const actual = `this one is ${size.width}x${size.height}`;
  if (short < MIN_IMAGE_SIDE_PX || long > MAX_IMAGE_SIDE_PX) {
    return `Each side must be ${MIN_IMAGE_SIDE_PX} to ${MAX_IMAGE_SIDE_PX} px; ${actual}`;
  }
  return long > short * MAX_IMAGE_ASPECT ? `The aspect ratio must be from 1:2.5 to 2.5:1; ${actual}` : undefined;
}

function measureImage(bytes: Buffer): { width: number; height: number } | undefined {
  // The signature is checked first, so that a client's bytes never reach the parsers of other formats.
  if (!/^(89504e47|ffd8ff)/.test(bytes.toString('hex', 0, 4))) return undefined;
  try {
    return imageSize(bytes);
  } catch {
    return undefined;
  }
}

/** A URL, which is left to the vendor and never fetched here, or base64 within Kling's limits. */
export const image = z.string().superRefine((value, context) => {
  const problem = imageProblem(value);
  if (problem) context.addIssue(problem);
});

/** Many clients write null or "" for a field that they do not use. */
export function withoutBlanks(value: unknown): Record<string, unknown> {
  if (!isRecord(value)) throw new ApiError('invalid_request', 'The request body must be a JSON object.');
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== null && field !== ''));
}

/** Names that change a price or refer to someone's property, at a vendor or at a gateway in front of it. */
const GUARDED_NAMES = new Set(
  `model modelname mode duration seconds size resolution n sound audio voicelist videolist elementlist videoid
   sessionid elementvoiceid facechoose characterorientation characters klingv3type videourl inputreference
   callbackurl externaltaskid metadata settings options input parameters`.split(/\s+/),
);

/**
 * Fields that we do not know go to the vendor, so that its new features work at once. The exception is any that
 * could stand for a guarded one: some servers read `Duration` as `duration`, or let `metadata` override it.
 */
export function refuseLookalikes(fields: object, known: object, prefix = ''): void {
  for (const name of Object.keys(fields)) {
    if (Object.hasOwn(known, name)) continue;
    if (
      GUARDED_NAMES.has(
        name
          .normalize('NFKC')
          .toLowerCase()
          .replace(/[_-]|[[.].*/gs, ''),
      )
    ) {
      throw invalidField(prefix + name.slice(0, 100), 'This call does not take that field');
    }
  }
}
