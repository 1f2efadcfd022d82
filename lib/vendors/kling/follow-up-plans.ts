import { z } from 'zod';
import { invalidField } from '@/lib/errors';
import { KLING_SERVICE_MODELS } from '@/lib/pricing/presets';
import * as kling from '@/lib/vendors/kling/fields';
import { planner, refTo } from '@/lib/vendors/kling/plan';
import { wholeNumber } from '@/lib/vendors/video-fields';

/** An extension adds 4 to 5 s. Its model and mode are those of the source video, which the caller fills in. */
export const videoExtend = planner(
  z.looseObject({
    video_id: kling.resourceId,
    prompt: kling.prompt.optional(),
    negative_prompt: kling.prompt.optional(),
    cfg_scale: kling.cfgScale,
    // Clients send these, but the source video decides.
    mode: kling.mode.optional(),
    duration: kling.duration.optional(),
  }),
  ({ mode: _mode, duration: _duration, ...body }) => ({
    model: '',
    usage: { action: 'video-extend', seconds: 5 },
    prompt: body.prompt,
    body,
    refs: refTo('video', 'video_id', body.video_id),
  }),
);

const milliseconds = wholeNumber(0, 60_000);
const volume = z.number().min(0).max(2).optional();
const MIN_LIP_SYNC_MS = 2000;

export const lipSync = planner(
  z.looseObject({
    session_id: kling.resourceId,
    face_choose: z.tuple(
      [
        z.strictObject({
          face_id: kling.resourceId,
          audio_id: z.string().max(512).nullish(),
          sound_file: z.string().nullish(),
          sound_start_time: milliseconds,
          sound_end_time: milliseconds,
          sound_insert_time: milliseconds,
          sound_volume: volume,
          original_audio_volume: volume,
        }),
      ],
      'Must be a list of exactly one face',
    ),
  }),
  (body) => {
    const [face] = body.face_choose;
    if (!face.audio_id === !face.sound_file) throw invalidField('face_choose.0', 'Needs either audio_id or sound_file');
    const audioMs = face.sound_end_time - face.sound_start_time;
    if (audioMs < MIN_LIP_SYNC_MS) {
      throw invalidField(
        'face_choose.0.sound_end_time',
        `Must be at least ${MIN_LIP_SYNC_MS} ms after sound_start_time`,
      );
    }
    return {
      model: KLING_SERVICE_MODELS.lipSync,
      usage: { action: 'advanced-lip-sync', seconds: audioMs / 1000 },
      body,
      refs: refTo('face_session', 'session_id', body.session_id),
    };
  },
);
