import type { Username } from '@/lib/sandbox/demo/history/customers';
import type { Random } from '@/lib/sandbox/demo/history/random';

/** A request for a video, and the videos that were later made from it. */
export interface Shot {
  path: string;
  body(source: { videoId: string; sessionId: string }): object;
  /** Its source's faces are looked up first. */
  needsFaces?: boolean;
  followUps: Shot[];
}

// Sandbox vendors fetch nothing, so nothing listens at these addresses.
const MEDIA = 'http://127.0.0.1/media';

const original = (path: string, body: object, followUps: Shot[] = []): Shot => ({ path, body: () => body, followUps });

const sora = (model: string, prompt: string, seconds: string, ...followUps: Shot[]) =>
  original('/v1/videos', { model, prompt, seconds, size: '1280x720' }, followUps);

const kling = (model_name: string, mode: string, prompt: string, ...followUps: Shot[]) =>
  original('/kling/v1/videos/text2video', { model_name, mode, prompt, duration: '5' }, followUps);

const remix = (prompt: string, ...followUps: Shot[]): Shot => ({
  path: '/v1/videos/remix',
  body: ({ videoId }) => ({ video_id: videoId, prompt }),
  followUps,
});

const extend = (prompt: string, ...followUps: Shot[]): Shot => ({
  path: '/kling/v1/videos/video-extend',
  body: ({ videoId }) => ({ video_id: videoId, prompt }),
  followUps,
});

const lipSync = (voice: string): Shot => ({
  path: '/kling/v1/videos/advanced-lip-sync',
  needsFaces: true,
  body: ({ sessionId }) => ({
    session_id: sessionId,
    face_choose: [
      {
        face_id: '0',
        sound_file: `${MEDIA}/${voice}.mp3`,
        sound_start_time: 0,
        sound_end_time: 4000,
        sound_insert_time: 0,
      },
    ],
  }),
  followUps: [],
});

/** Charged for 30 seconds up front, and then adjusted to the clip's length. */
const motion = (prompt: string, seconds: number) =>
  original('/kling/v1/videos/motion-control', {
    prompt,
    image_url: `${MEDIA}/mascot.png`,
    video_url: `${MEDIA}/dance.mp4?seconds=${seconds}`,
    character_orientation: 'video',
  });

export interface Story {
  by: Username;
  hoursAgo: number;
  shot: Shot;
}

const SET_PIECES: Story[] = [
  {
    by: 'admin',
    hoursAgo: 5,
    shot: sora(
      'sora-2',
      'A sailboat crosses a calm sea at noon, wide shot',
      '4',
      remix(
        'The same crossing at dusk, with warm light on the sail',
        remix(
          'Let night fall, and add a lighthouse on the horizon',
          remix('Keep the night sky, and pull the camera back slowly'),
        ),
        remix('Add a storm rolling in [fail]'),
      ),
      remix('Turn the water into a meadow of tall grass'),
    ),
  },
  {
    by: 'admin',
    hoursAgo: 52,
    shot: kling(
      'kling-v1-6',
      'std',
      'A guide greets the camera in a mountain meadow',
      extend('She walks on through the meadow', extend('The path reaches the sea')),
      lipSync('welcome-en'),
      lipSync('welcome-zh'),
    ),
  },
  {
    by: 'lanternfish-studio',
    hoursAgo: 100,
    shot: sora(
      'sora-2-pro',
      'Paper lanterns drift over a harbour at night',
      '4',
      remix('The same harbour at dusk', remix('Slow the drift at dusk, and soften the light')),
      remix('Seen from the open sea'),
    ),
  },
  {
    by: 'papercrane-ads',
    hoursAgo: 200,
    shot: kling(
      'kling-v2-6',
      'pro',
      'A presenter holds up a teapot by the sea',
      lipSync('spot-ja'),
      lipSync('spot-en'),
    ),
  },
  {
    by: 'lanternfish-studio',
    hoursAgo: 410,
    shot: kling(
      'kling-v1-6',
      'pro',
      '黄昏时分，列车驶过跨海大桥',
      extend('镜头缓缓升高，夜色降临', extend('城市的灯光渐次亮起')),
    ),
  },
  {
    by: 'saltmarsh-travel',
    hoursAgo: 300,
    shot: sora('sora-2', 'A ferry leaves the pier for the open sea', '8', remix('The same ferry at dusk')),
  },
  { by: 'copperkit-games', hoursAgo: 30, shot: motion('A fox mascot dances in a meadow', 8.2) },
  { by: 'papercrane-ads', hoursAgo: 520, shot: motion('A teapot mascot waves at dusk', 12) },
  // The partner's ratio of 0.5 puts these below the vendor's price.
  { by: 'meridian-resale', hoursAgo: 20, shot: kling('kling-v2-6', 'pro', 'Sneakers on a turntable at night') },
  { by: 'meridian-resale', hoursAgo: 75, shot: kling('kling-v2-1-master', 'pro', 'A perfume bottle in sea spray') },
  { by: 'papercrane-ads', hoursAgo: 3, shot: kling('kling-v2-6', 'pro', 'Steam rises from a teacup [stall]') },
];

const SUBJECTS = ['A red kite', 'A hot-air balloon', 'A flock of cranes', 'A paper plane', 'A drone', 'A glider'];
const SETTINGS = ['over the hills at dusk', 'above a glittering sea', 'under the night sky', 'across a spring meadow'];
const CAMERAS = ['slow pan', 'tracking shot', 'wide and still', 'handheld'];
const MAKERS: Username[] = ['lanternfish-studio', 'lanternfish-studio', 'papercrane-ads', 'papercrane-ads', 'admin'];
const EVERYDAY_SHOTS = 30;

const RECIPES: ((prompt: string) => Shot)[] = [
  (prompt) => sora('sora-2', prompt, '8'),
  (prompt) => sora('sora-2-pro', prompt, '8'),
  (prompt) => kling('kling-v2-6', 'pro', prompt),
  (prompt) => kling('kling-v2-5-turbo', 'std', prompt),
  (prompt) => kling('kling-v2-1-master', 'pro', prompt),
  (prompt) =>
    original('/kling/v1/videos/image2video', {
      model_name: 'kling-v2-1',
      prompt,
      image: `${MEDIA}/still.png`,
      duration: '10',
    }),
  (prompt) =>
    original('/v1/tasks/submit', { model: 'kling-v3', input: { prompt }, parameters: { duration: 8, mode: 'pro' } }),
];

export function videoStories(random: Random, historyHours: number): Story[] {
  const everyday = Array.from({ length: EVERYDAY_SHOTS }, (_, index) => {
    const prompt = `${random.pick(SUBJECTS)} ${random.pick(SETTINGS)}, ${random.pick(CAMERAS)}`;
    return {
      by: random.pick(MAKERS),
      hoursAgo: 6 + ((index + random.next()) / EVERYDAY_SHOTS) ** 1.2 * (historyHours - 12),
      shot: random.pick(RECIPES)(index % 9 === 4 ? `${prompt} [fail]` : prompt),
    };
  });
  return [...SET_PIECES, ...everyday];
}
