import { z } from 'zod';
import { invalidField } from '@/lib/errors';
import { isRecord } from '@/lib/http/json';
import type { Usage } from '@/lib/pricing/usage';
import { validate } from '@/lib/validate';
import * as kling from '@/lib/vendors/kling/fields';
import { identifier, image, refuseLookalikes, webAddress, withoutBlanks } from '@/lib/vendors/video-fields';

const inputSchema = z.looseObject({
  prompt: kling.prompt.optional(),
  negative_prompt: kling.prompt.optional(),
  images: z.array(image).max(2).optional(),
  first_frame_url: image.optional(),
  img_url: image.optional(),
  video_url: webAddress.optional(),
});

const parametersSchema = z.looseObject({
  kling_v3_type: z.enum(['t2v', 'i2v', 'motion_control']).optional(),
  mode: z.enum(['std', 'pro']).default('std'),
  aspect_ratio: kling.aspectRatio.default('16:9'),
  duration: kling.duration.default(5),
  watermark_enabled: z.boolean().optional(),
  external_task_id: identifier.optional(),
  callback_url: z.string().optional(),
  image: image.optional(),
  image_tail: image.optional(),
  sound: kling.sound.default('off'),
  ...kling.shotFields,
  shot_type: z.literal('customize').optional(),
  character_orientation: kling.orientation.optional(),
  keep_original_sound: kling.yesOrNo.default('yes'),
});

const section = (value: unknown) => (isRecord(value) ? withoutBlanks(value) : (value ?? {}));

export const v3RequestSchema = z.object({
  model: identifier,
  input: z.preprocess(section, inputSchema).prefault({}),
  parameters: z.preprocess(section, parametersSchema).prefault({}),
});

type V3Request = z.output<typeof v3RequestSchema>;
type Fields = Record<string, unknown>;

/** The part of a plan that depends on the mode. */
interface ModePlan {
  type: 'text2video' | 'image2video' | 'motion-control';
  usage: Usage;
  prompt: string;
  /** What a `modelverse` channel gets. */
  input: Fields;
  parameters: Fields;
  /** The same request as a `kling` channel takes it. */
  klingBody: Fields;
}

interface V3Plan extends ModePlan {
  model: string;
  externalId?: string;
  callbackUrl?: string;
}

function planMotionControl({ input, parameters }: V3Request): ModePlan {
  const { img_url, video_url, prompt, negative_prompt } = input;
  const { mode, duration, aspect_ratio, character_orientation, keep_original_sound } = parameters;
  if (!img_url) throw invalidField('input.img_url', 'Required for motion_control');
  if (!video_url) throw invalidField('input.video_url', 'Required for motion_control');
  if (!character_orientation) throw invalidField('parameters.character_orientation', 'Required for motion_control');
  if (duration !== 5 && duration !== 10)
    throw invalidField('parameters.duration', 'Must be 5 or 10 for motion_control');
  const shared = { mode, character_orientation, keep_original_sound };
  return {
    type: 'motion-control',
    usage: { action: 'motion-control', mode, seconds: kling.MOTION_CONTROL_SECONDS[character_orientation] },
    prompt: prompt ?? '',
    input: { prompt, negative_prompt, img_url, video_url },
    parameters: { kling_v3_type: 'motion_control', duration, aspect_ratio, ...shared },
    klingBody: { prompt, image_url: img_url, video_url, ...shared },
  };
}

function planGeneration({ input, parameters }: V3Request, firstFrame: string | undefined): ModePlan {
  const { mode, duration, sound, aspect_ratio } = parameters;
  const shots = kling.plannedShots(parameters, duration, 'parameters.');
  if (!shots.multi_shot && !input.prompt) throw invalidField('input.prompt', 'Required unless multi_shot is true');
  if (parameters.image_tail && !firstFrame) throw invalidField('parameters.image_tail', 'Needs a first frame, in i2v');
  const type = firstFrame ? 'image2video' : 'text2video';
  const frames = firstFrame
    ? { image: firstFrame, image_tail: parameters.image_tail ?? input.images?.[1] }
    : { aspect_ratio };
  const prompts = { prompt: shots.multi_shot ? undefined : input.prompt, negative_prompt: input.negative_prompt };
  const shared = { mode, sound, ...frames, ...shots };
  return {
    type,
    usage: { action: type, mode, seconds: duration, hasAudio: sound === 'on' },
    prompt: kling.promptOf(input.prompt, shots.multi_prompt),
    input: prompts,
    parameters: { kling_v3_type: firstFrame ? 'i2v' : 't2v', duration, ...shared },
    klingBody: { ...prompts, duration: String(duration), ...shared },
  };
}

function planMode(request: V3Request): ModePlan {
  const { input, parameters } = request;
  const firstFrame = parameters.image ?? input.images?.[0] ?? input.first_frame_url ?? input.img_url;
  const type = parameters.kling_v3_type ?? (input.video_url ? 'motion_control' : firstFrame ? 'i2v' : 't2v');
  if (type === 'motion_control') return planMotionControl(request);
  if (type === 'i2v' && !firstFrame) throw invalidField('parameters.image', 'Required for i2v');
  return planGeneration(request, type === 'i2v' ? firstFrame : undefined);
}

function unknownFields(fields: Fields, known: object, prefix: string): Fields {
  refuseLookalikes(fields, known, prefix);
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !Object.hasOwn(known, name)));
}

/** Chooses the mode and names it to the vendor, so that the vendor cannot choose one that was not priced. */
export function planV3(body: unknown): V3Plan {
  const request = validate(v3RequestSchema, body);
  const { watermark_enabled, external_task_id, callback_url } = request.parameters;
  const moreInput = unknownFields(request.input, inputSchema.shape, 'input.');
  const moreParameters = unknownFields(request.parameters, parametersSchema.shape, 'parameters.');
  const plan = planMode(request);
  const watermark_info = watermark_enabled === undefined ? undefined : { enabled: watermark_enabled };
  return {
    ...plan,
    model: request.model,
    externalId: external_task_id,
    callbackUrl: callback_url,
    input: { ...moreInput, ...plan.input },
    parameters: { ...moreParameters, ...plan.parameters, watermark_enabled },
    klingBody: { ...moreInput, ...moreParameters, ...plan.klingBody, watermark_info },
  };
}
