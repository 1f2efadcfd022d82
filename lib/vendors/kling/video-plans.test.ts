import { expect, test } from 'vitest';
import { VIDEO_PLANNERS } from '@/lib/vendors/kling/video-plans';

const image = 'https://media.example/a.png';
const video_url = 'https://media.example/a.mp4';
const face = { face_id: '0', sound_file: video_url, sound_start_time: 0, sound_end_time: 3000, sound_insert_time: 0 };

test('defaults are written out, and a field that we do not know is passed on', () => {
  expect(VIDEO_PLANNERS['omni-video']({ prompt: 'a kite', new_feature: 1 }).body).toEqual({
    model_name: 'kling-video-o1',
    mode: 'pro',
    duration: '5',
    prompt: 'a kite',
    new_feature: 1,
  });
});

test('`tit` is sent as `tilt`', () => {
  const { body } = VIDEO_PLANNERS.text2video({ prompt: 'a', camera_control: { type: 'simple', config: { tit: 3 } } });
  expect(body.camera_control).toEqual({ type: 'simple', config: { tilt: 3 } });
});

test('a model that we do not know gets the widest limits', () => {
  expect(VIDEO_PLANNERS.text2video({ prompt: 'a', model_name: 'kling-v9', duration: 13 }).usage.seconds).toBe(13);
});

test.each([
  ['text2video', { prompt: undefined }, 'prompt'],
  ['text2video', { duration: 7 }, '5 or 10'],
  ['text2video', { mode: 'ultra' }, 'mode'],
  ['text2video', { cfg_scale: 1.1 }, 'cfg_scale'],
  ['text2video', { camera_control: { config: { zoom: 11 } } }, 'zoom'],
  ['text2video', { MODE: 'pro' }, 'MODE'],
  ['text2video', { ſound: 'on' }, 'ſound'],
  ['text2video', { metadata: { duration: 10 } }, 'metadata'],
  ['text2video', { element_list: [{ element_id: 1 }] }, 'element_list'],
  ['image2video', {}, 'image'],
  ['image2video', { image, voice_list: [{ voice_id: 'v' }] }, 'sound'],
  ['image2video', { image, element_list: [{ element_id: 'abc' }] }, '64-bit'],
  ['image2video', { image, element_list: [{ element_id: 2n ** 63n }] }, '64-bit'],
  ['image2video', { image, sound: 'on', voice_list: [{ voice_id: 'v' }], element_list: [{ element_id: 1 }] }, 'Cannot'],
  ['omni-video', { duration: 11 }, '3 to 10'],
  ['omni-video', { sound: 'on', video_list: [{ video_url }] }, 'sound'],
  ['multi-image2video', { image_list: Array(5).fill({ image }) }, 'image_list'],
  ['motion-control', { image_url: image, video_url }, 'character_orientation'],
  ['advanced-lip-sync', { session_id: 's', face_choose: [face, face] }, 'face_choose'],
  ['advanced-lip-sync', { session_id: 's', face_choose: [{ ...face, sound_start_time: 4000 }] }, 'sound_end_time'],
  ['advanced-lip-sync', { session_id: 's', face_choose: [{ ...face, audio_id: 'a' }] }, 'either'],
])('%s refusal %# names its cause', (type, fields, cause) => {
  expect(() => VIDEO_PLANNERS[type]({ prompt: 'a kite', ...fields })).toThrow(cause);
});
