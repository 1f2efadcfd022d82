import { expect, test } from 'vitest';
import { planV3 } from '@/lib/vendors/modelverse/request';

const picture = 'https://media.example/a.png';
const clip = 'https://media.example/a.mp4';
const plan = (input, parameters) => planV3({ model: 'kling-v3', input: { prompt: 'a kite', ...input }, parameters });

function png(width, height, padding = 0) {
  const bytes = Buffer.alloc(33 + padding);
  bytes.write('89504e470d0a1a0a0000000d49484452', 'hex');
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  return bytes.toString('base64');
}

const shots = (...durations) => ({
  multi_shot: true,
  shot_type: 'customize',
  multi_prompt: durations.map((duration, at) => ({ index: at + 1, prompt: 'a shot', duration })),
});

test.each([
  [{}, {}, 't2v'],
  [{}, { image: picture }, 'i2v'],
  [{ images: [picture] }, {}, 'i2v'],
  [{ first_frame_url: picture }, {}, 'i2v'],
  [{ img_url: picture, video_url: '' }, {}, 'i2v'],
  [{ img_url: picture, video_url: clip }, { character_orientation: 'video' }, 'motion_control'],
  [{ img_url: picture, video_url: clip }, { kling_v3_type: 'i2v' }, 'i2v'],
  [{ img_url: picture }, { kling_v3_type: 't2v' }, 't2v'],
])('%j with %j runs as %s', (input, parameters, type) => {
  expect(plan(input, parameters).parameters.kling_v3_type).toBe(type);
});

test('the defaults that were priced are sent, on both channel types', () => {
  const { usage, parameters, klingBody } = plan({}, undefined);
  expect(usage).toEqual({ action: 'text2video', mode: 'std', seconds: 5, hasAudio: false });
  expect(parameters).toMatchObject({ mode: 'std', duration: 5, sound: 'off', aspect_ratio: '16:9' });
  expect(klingBody).toMatchObject({ mode: 'std', duration: '5', sound: 'off', prompt: 'a kite' });
});

test('limits are inclusive', () => {
  expect(plan({ prompt: '🪁'.repeat(2500) }, { image: png(300, 750), duration: '15' }).usage.seconds).toBe(15);
  expect(plan({ prompt: null }, shots('2', 3)).prompt).toBe('a shot\na shot');
});

test.each([
  [{ prompt: '' }, {}, 'input.prompt'],
  [{ prompt: 'x'.repeat(2501) }, {}, 'input.prompt'],
  [{}, { duration: 2 }, 'parameters.duration'],
  [{}, { duration: 16 }, 'parameters.duration'],
  [{}, { Duration: 15 }, 'parameters.Duration'],
  [{ mode: 'pro' }, {}, 'input.mode'],
  [{}, { kling_v3_type: 'i2v' }, 'parameters.image'],
  [{}, { image_tail: picture }, 'parameters.image_tail'],
  [{}, { multi_shot: true }, 'parameters.shot_type'],
  [{}, shots(), '1 to 6 shots'],
  [{}, shots('2', '2'), 'add up to 4 s'],
  [{}, shots('0', '5'), 'multi_prompt.0.duration'],
  [{}, { ...shots(1, 1, 1, 1, 1, 1, 1), duration: 7 }, 'multi_prompt'],
  [{}, { ...shots(), multi_prompt: [{ index: 2, prompt: 'a', duration: '5' }] }, 'numbered from 1'],
  [{}, { ...shots(), multi_prompt: [{ index: 1, prompt: 'a'.repeat(513), duration: '5' }] }, '512'],
  [{}, { image: `data:image/png;base64,${png(400, 400)}` }, 'prefix'],
  [{}, { image: 'not base64!' }, 'base64'],
  [{}, { image: Buffer.from('GIF89a and so on').toString('base64') }, 'JPEG or a PNG'],
  [{}, { image: png(299, 400) }, '299x400'],
  [{}, { image: png(300, 751) }, 'aspect ratio'],
  [{ video_url: clip }, { character_orientation: 'image' }, 'input.img_url'],
  [{ img_url: picture, video_url: clip }, {}, 'character_orientation'],
  [{ img_url: picture, video_url: clip }, { character_orientation: 'image', duration: 7 }, '5 or 10'],
])('refusal %# names its cause', (input, parameters, cause) => {
  expect(() => plan(input, parameters)).toThrow(cause);
});

test('an image over 10 MB is refused', () => {
  expect(() => plan({}, { image: png(400, 400, 10 * 1024 * 1024) })).toThrow('10 MB');
});
