import { z } from 'zod';
import { invalidField } from '@/lib/errors';
import { KLING_SERVICE_MODELS } from '@/lib/pricing/presets';
import * as kling from '@/lib/vendors/kling/fields';
import { type KlingPlan, planner, type ResourceRef, refTo } from '@/lib/vendors/kling/plan';
import { image, text, webAddress, wholeNumber } from '@/lib/vendors/video-fields';

function perCall(model: string, body: Record<string, unknown>, refs: ResourceRef[], prompt?: string): KlingPlan {
  return { model, usage: {}, body, refs, prompt };
}

const videoSource = z.looseObject({ video_id: kling.resourceId.optional(), video_url: webAddress.optional() });

const session = (model: string) =>
  planner(videoSource, (body) => {
    if (!body.video_id === !body.video_url) throw invalidField('video_id', 'Needs either video_id or video_url');
    return perCall(model, body, refTo('video', 'video_id', body.video_id));
  });

export const planIdentifyFace = session(KLING_SERVICE_MODELS.identifyFace);
export const planInitSelection = session(KLING_SERVICE_MODELS.selection);

const inSession = z.looseObject({ session_id: kling.resourceId });
const coordinate = z.number().min(0).max(1);
const withPoints = inSession.extend({
  frame_index: wholeNumber(0, 100_000),
  points: z
    .array(z.object({ x: coordinate, y: coordinate }))
    .min(1)
    .max(100),
});
const planStep = (body: z.output<typeof inSession>) =>
  perCall(KLING_SERVICE_MODELS.selection, body, refTo('edit_session', 'session_id', body.session_id));

export const SELECTION_PLANNERS = {
  'add-selection': planner(withPoints, planStep),
  'delete-selection': planner(withPoints, planStep),
  'clear-selection': planner(inSession, planStep),
  'preview-selection': planner(inSession, planStep),
};

const element = z.looseObject({ element_name: text(20), element_description: text(100) });
const referImages = z
  .array(z.looseObject({ image_url: image }))
  .min(1)
  .max(3);

/** The older element library, which answers at once. */
export const planCustomElement = planner(
  element.extend({ element_frontal_image: image, element_refer_list: referImages }),
  (body) => perCall(KLING_SERVICE_MODELS.customElements, body, []),
);

const advancedElement = planner(
  element.extend({
    reference_type: z.enum(['image_refer', 'video_refer']),
    element_image_list: z.looseObject({ frontal_image: image, refer_images: referImages.optional() }).optional(),
    element_video_list: z.union([z.looseObject({}), z.array(z.unknown())]).optional(),
    element_voice_id: kling.resourceId.optional(),
  }),
  (body) => {
    const needed = body.reference_type === 'image_refer' ? 'element_image_list' : 'element_video_list';
    if (!body[needed]) throw invalidField(needed, `Required when reference_type is ${body.reference_type}`);
    const refs = refTo('voice', 'element_voice_id', body.element_voice_id);
    return perCall(KLING_SERVICE_MODELS.advancedCustomElements, body, refs, body.element_name);
  },
);

const customVoice = planner(
  z.looseObject({ voice_name: text(20), voice_url: webAddress.optional(), video_id: kling.resourceId.optional() }),
  (body) => {
    if (!body.voice_url === !body.video_id) throw invalidField('voice_url', 'Needs either voice_url or video_id');
    return perCall(KLING_SERVICE_MODELS.customVoices, body, refTo('video', 'video_id', body.video_id), body.voice_name);
  },
);

export const LIBRARY_PLANNERS = { 'advanced-custom-elements': advancedElement, 'custom-voices': customVoice };
