import { z } from 'zod';
import { invalidField } from '@/lib/errors';
import type { Usage, VideoAction } from '@/lib/pricing/usage';
import * as kling from '@/lib/vendors/kling/fields';
import { lipSync, videoExtend } from '@/lib/vendors/kling/follow-up-plans';
import { type KlingPlan, planner, refTo } from '@/lib/vendors/kling/plan';
import { identifier, image, webAddress, wholeNumber } from '@/lib/vendors/video-fields';

const clip = (model: string, mode: 'std' | 'pro' = 'std') =>
  z.looseObject({
    model_name: identifier.default(model),
    mode: kling.mode.default(mode),
    duration: kling.duration.default(5),
    prompt: kling.prompt.optional(),
    negative_prompt: kling.prompt.optional(),
    aspect_ratio: kling.aspectRatio.optional(),
  });

const generation = (model: string, mode?: 'pro') =>
  clip(model, mode).extend({
    ...kling.shotFields,
    sound: kling.sound.optional(),
    cfg_scale: kling.cfgScale,
    camera_control: kling.cameraControl.optional(),
  });

function planClip(action: VideoAction, body: z.output<ReturnType<typeof clip>>, extras: Usage = {}): KlingPlan {
  kling.checkDuration(body.model_name, body.duration);
  return {
    model: body.model_name,
    usage: { action, mode: body.mode, seconds: body.duration, ...extras },
    prompt: body.prompt,
    body: { ...body, duration: String(body.duration) },
    refs: [],
  };
}

function planGeneration(action: VideoAction, body: z.output<ReturnType<typeof generation>>, extras?: Usage): KlingPlan {
  const shots = kling.plannedShots(body, body.duration);
  const prompt = kling.promptOf(body.prompt, shots.multi_prompt);
  if (!prompt && action !== 'image2video') throw invalidField('prompt', 'Required');
  return { ...planClip(action, { ...body, ...shots }, { hasAudio: body.sound === 'on', ...extras }), prompt };
}

const elementRefs = (list: { element_id: bigint }[] = []) =>
  list.flatMap((item, index) => refTo('element', `element_list.${index}.element_id`, item.element_id));

const text2video = planner(generation('kling-v1'), (body) => planGeneration('text2video', body));

const image2video = planner(
  generation('kling-v1').extend({
    image: image.optional(),
    image_tail: image.optional(),
    static_mask: image.optional(),
    dynamic_masks: z
      .array(z.looseObject({ mask: image.optional() }))
      .max(6)
      .optional(),
    element_list: kling.elementList(3).optional(),
    voice_list: z
      .array(z.strictObject({ voice_id: kling.resourceId }))
      .max(2)
      .optional(),
  }),
  (body) => {
    const voices = body.voice_list ?? [];
    const elements = elementRefs(body.element_list);
    if (!body.image && !body.image_tail) throw invalidField('image', 'Required');
    if (voices.length > 0 && body.sound !== 'on') throw invalidField('voice_list', 'Needs sound to be "on"');
    if (voices.length > 0 && elements.length > 0) throw invalidField('voice_list', 'Cannot go with element_list');
    const voiceRefs = voices.flatMap((item, index) => refTo('voice', `voice_list.${index}.voice_id`, item.voice_id));
    return {
      ...planGeneration('image2video', body, { hasVoice: voices.length > 0 }),
      refs: [...elements, ...voiceRefs],
    };
  },
);

const omniVideo = planner(
  generation('kling-video-o1', 'pro').extend({
    image_list: z
      .array(z.looseObject({ image_url: image }))
      .max(7)
      .optional(),
    element_list: kling.elementList(7).optional(),
    video_list: z
      .array(
        z.strictObject({
          video_url: webAddress,
          refer_type: z.enum(['base', 'feature']).default('base'),
          keep_original_sound: kling.yesOrNo.optional(),
        }),
      )
      .max(1)
      .optional(),
  }),
  (body) => {
    const hasVideoInput = Boolean(body.video_list?.length);
    if (hasVideoInput && body.sound === 'on') throw invalidField('sound', 'Must be "off" with video_list');
    return { ...planGeneration('omni-video', body, { hasVideoInput }), refs: elementRefs(body.element_list) };
  },
);

const multiImage2video = planner(
  clip('kling-v1-6').extend({ image_list: z.array(z.looseObject({ image })).min(1).max(4) }),
  (body) => planClip('multi-image2video', body),
);

const multiElements = planner(
  clip('kling-v1-6').extend({
    session_id: kling.resourceId,
    edit_mode: z.enum(['addition', 'swap', 'removal']),
    image_list: z.array(z.looseObject({ image })).max(2).optional(),
  }),
  (body) => ({ ...planClip('multi-elements', body), refs: refTo('edit_session', 'session_id', body.session_id) }),
);

const motionControl = planner(
  z.looseObject({
    model_name: identifier.default('kling-v2-6'),
    mode: kling.mode.default('std'),
    prompt: kling.prompt.optional(),
    image_url: image,
    video_url: webAddress,
    character_orientation: kling.orientation,
    keep_original_sound: kling.yesOrNo.optional(),
    element_list: kling.elementList(1).optional(),
    // Clients send one, but the vendor has no such field here.
    duration: wholeNumber(1, 30).optional(),
  }),
  ({ duration: _, ...body }) => ({
    model: body.model_name,
    usage: {
      action: 'motion-control',
      mode: body.mode,
      seconds: kling.MOTION_CONTROL_SECONDS[body.character_orientation],
    },
    prompt: body.prompt,
    body,
    refs: elementRefs(body.element_list),
  }),
);

export const VIDEO_PLANNERS = {
  text2video,
  image2video,
  'omni-video': omniVideo,
  'multi-image2video': multiImage2video,
  'video-extend': videoExtend,
  'advanced-lip-sync': lipSync,
  'multi-elements': multiElements,
  'motion-control': motionControl,
};
