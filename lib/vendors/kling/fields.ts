import { z } from 'zod';
import { invalidField } from '@/lib/errors';
import { isRecord } from '@/lib/http/json';
import { identifier, text, wholeNumber } from '@/lib/vendors/video-fields';

const MAX_INT64 = 2n ** 63n - 1n;
const FIVE_OR_TEN_SECOND_MODELS = /^kling-v(1|1-5|1-6|2-master|2-1|2-1-master|2-5-turbo|2-6)$/;

export const prompt = text(2500);
export const mode = z.enum(['std', 'pro', '4k']);
export const sound = z.enum(['on', 'off']);
export const yesOrNo = z.enum(['yes', 'no']);
export const aspectRatio = z.enum(['16:9', '9:16', '1:1']);
export const orientation = z.enum(['image', 'video']);
export const cfgScale = z.number().min(0).max(1).optional();
export const duration = wholeNumber(3, 15);

/** Kling's other ids are text, though clients also write the numeric ones as numbers. */
export const resourceId = z.union([identifier, z.bigint(), z.int()], 'Must be an id').transform(String);

/** Becomes a bigint, since the vendor wants a JSON number and it may pass 2^53. */
const elementId = resourceId
  .refine((id) => /^\d{1,19}$/.test(id) && BigInt(id) <= MAX_INT64, 'Must be a 64-bit whole number')
  .transform(BigInt);

export const elementList = (max: number) => z.array(z.strictObject({ element_id: elementId })).max(max);

const cameraMove = z.number().min(-10).max(10).optional();

function withTilt(config: unknown): unknown {
  if (!isRecord(config) || !('tit' in config)) return config;
  const { tit, ...rest } = config;
  return { tilt: tit, ...rest };
}

export const cameraControl = z.looseObject({
  config: z
    .preprocess(
      withTilt,
      z.looseObject({
        horizontal: cameraMove,
        vertical: cameraMove,
        pan: cameraMove,
        tilt: cameraMove,
        roll: cameraMove,
        zoom: cameraMove,
      }),
    )
    .nullish(),
});

export const shotFields = {
  multi_shot: z.boolean().optional(),
  shot_type: z.string().max(40).optional(),
  multi_prompt: z
    .array(z.object({ index: wholeNumber(1, 6), prompt: text(512).min(1), duration: wholeNumber(1, 15) }))
    .max(6)
    .optional(),
};

type Shots = z.output<z.ZodObject<typeof shotFields>>;

/** Checks the shots against the whole, and gives them as the vendor takes them: absent unless they are switched on. */
export function plannedShots({ multi_shot, shot_type, multi_prompt = [] }: Shots, seconds: number, prefix = '') {
  if (!multi_shot) return { multi_shot, shot_type: undefined, multi_prompt: undefined };
  if (!shot_type) throw invalidField(`${prefix}shot_type`, 'Required when multi_shot is true');
  if (shot_type !== 'customize') return { multi_shot, shot_type, multi_prompt: undefined };
  const field = `${prefix}multi_prompt`;
  if (multi_prompt.length === 0) throw invalidField(field, 'Needs 1 to 6 shots when multi_shot is true');
  if (
    multi_prompt
      .map((shot) => shot.index)
      .toSorted()
      .some((index, position) => index !== position + 1)
  ) {
    throw invalidField(field, 'Shots must be numbered from 1, with no gap or repeat');
  }
  const total = multi_prompt.reduce((sum, shot) => sum + shot.duration, 0);
  if (total !== seconds) throw invalidField(field, `The shots add up to ${total} s, but the duration is ${seconds} s`);
  const shots = multi_prompt.map((shot) => ({ ...shot, duration: String(shot.duration) }));
  return { multi_shot, shot_type, multi_prompt: shots };
}

/** What the task log shows as the prompt. */
export function promptOf(single: string | undefined, shots?: { prompt: string }[]): string {
  return shots ? shots.map((shot) => shot.prompt).join('\n') : (single ?? '');
}

/** The limits of the models that we know. Any other model is left to the vendor. */
export function allowedDurations(model: string): number[] {
  if (FIVE_OR_TEN_SECOND_MODELS.test(model)) return [5, 10];
  const longest = model === 'kling-video-o1' ? 10 : 15;
  return Array.from({ length: longest - 2 }, (_, index) => index + 3);
}

export function checkDuration(model: string, seconds: number): void {
  const allowed = allowedDurations(model);
  if (allowed.includes(seconds)) return;
  const range = allowed.length === 2 ? allowed.join(' or ') : `${allowed[0]} to ${allowed.at(-1)}`;
  throw invalidField('duration', `Must be ${range} for ${model}`);
}

/** The clip sets the length of a motion-control video, so the most that it can be is charged up front. */
export const MOTION_CONTROL_SECONDS = { image: 10, video: 30 } as const;
