import { z } from 'zod';

// Written apart from the gateway's schemas, so that a mistake there is caught here. Unknown fields are refused.

const prompt = z.string().max(5000);
const mode = z.enum(['std', 'pro', '4k']);
const duration = z.string().regex(/^([3-9]|1[0-5])$/);
const picture = z.string().regex(/^(https?:|[A-Za-z0-9+/]{16})/);
const url = z.url();
const elements = z.array(z.strictObject({ element_id: z.object({ number: z.string() }) }));
const move = z.number().min(-10).max(10).optional();
const point = z.strictObject({ x: z.number().min(0).max(1), y: z.number().min(0).max(1) });

const task = z.strictObject({
  external_task_id: z.string().optional(),
  callback_url: url.optional(),
  watermark_info: z.strictObject({ enabled: z.boolean() }).optional(),
});

const clip = task.extend({
  model_name: z.string().startsWith('kling-').default('kling-v1'),
  prompt: prompt.optional(),
  negative_prompt: prompt.optional(),
  mode: mode.default('std'),
  duration: duration.default('5'),
  aspect_ratio: z.enum(['16:9', '9:16', '1:1']).optional(),
});

const generation = clip.extend({
  sound: z.enum(['on', 'off']).optional(),
  cfg_scale: z.number().min(0).max(1).optional(),
  camera_control: z
    .strictObject({
      type: z.enum(['simple', 'down_back', 'forward_up', 'right_turn_forward', 'left_turn_forward']).optional(),
      config: z
        .strictObject({ horizontal: move, vertical: move, pan: move, tilt: move, roll: move, zoom: move })
        .nullish(),
    })
    .optional(),
  multi_shot: z.boolean().optional(),
  shot_type: z.enum(['customize', 'intelligence']).optional(),
  multi_prompt: z.array(z.strictObject({ index: z.int(), prompt, duration: z.string() })).optional(),
});

const element = z.strictObject({
  element_name: z.string().min(1).max(20),
  element_description: z.string().min(1).max(100),
  tag_list: z.array(z.strictObject({ tag_id: z.string() })).optional(),
});
const referImages = z.array(z.strictObject({ image_url: picture })).max(3);

export const TASK_SCHEMAS = {
  text2video: generation.refine((body) => body.prompt || body.multi_shot, 'prompt is required'),
  image2video: generation
    .extend({
      image: picture.optional(),
      image_tail: picture.optional(),
      static_mask: picture.optional(),
      dynamic_masks: z.array(z.object({})).max(6).optional(),
      element_list: elements.max(3).optional(),
      voice_list: z
        .array(z.strictObject({ voice_id: z.string() }))
        .max(2)
        .optional(),
    })
    .refine((body) => body.image || body.image_tail, 'image is required'),
  'omni-video': generation.extend({
    model_name: z.enum(['kling-video-o1', 'kling-v3-omni']).default('kling-video-o1'),
    mode: mode.default('pro'),
    image_list: z.array(z.strictObject({ image_url: picture, type: z.string().optional() })).optional(),
    element_list: elements.optional(),
    video_list: z
      .array(z.object({ video_url: url, refer_type: z.enum(['base', 'feature']).default('base') }))
      .max(1)
      .optional(),
  }),
  'multi-image2video': clip.extend({
    model_name: z.literal('kling-v1-6').default('kling-v1-6'),
    image_list: z
      .array(z.strictObject({ image: picture }))
      .min(1)
      .max(4),
  }),
  'video-extend': task.extend({
    video_id: z.string(),
    prompt: prompt.optional(),
    negative_prompt: prompt.optional(),
    cfg_scale: z.number().optional(),
  }),
  'advanced-lip-sync': task.extend({
    session_id: z.string(),
    face_choose: z.tuple([
      z.object({ face_id: z.string(), sound_start_time: z.int(), sound_end_time: z.int(), sound_insert_time: z.int() }),
    ]),
  }),
  'multi-elements': clip.extend({
    model_name: z.literal('kling-v1-6').default('kling-v1-6'),
    session_id: z.string(),
    edit_mode: z.enum(['addition', 'swap', 'removal']),
    image_list: z.array(z.strictObject({ image: picture })).optional(),
  }),
  'motion-control': task.extend({
    model_name: z.string().startsWith('kling-').default('kling-v2-6'),
    prompt: prompt.optional(),
    mode,
    image_url: picture,
    video_url: url,
    character_orientation: z.enum(['image', 'video']),
    keep_original_sound: z.enum(['yes', 'no']).optional(),
    element_list: elements.max(1).optional(),
  }),
  'advanced-custom-elements': task.extend({
    ...element.shape,
    reference_type: z.enum(['image_refer', 'video_refer']),
    element_image_list: z.strictObject({ frontal_image: picture, refer_images: referImages.optional() }).optional(),
    element_video_list: z.object({}).optional(),
    element_voice_id: z.string().optional(),
  }),
  'custom-voices': task.extend({
    voice_name: z.string().min(1).max(20),
    voice_url: url.optional(),
    video_id: z.string().optional(),
  }),
};

export const sourceSchema = z.xor([z.strictObject({ video_id: z.string() }), z.strictObject({ video_url: url })]);
export const stepSchema = z.strictObject({ session_id: z.string() });
export const pointStepSchema = stepSchema.extend({ frame_index: z.int().min(0), points: z.array(point).min(1) });
export const customElementSchema = element.extend({
  element_frontal_image: picture,
  element_refer_list: referImages.min(1),
});
