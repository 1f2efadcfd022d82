import type { ScaleRow } from './video-scales';

/** The names under which Kling's calls that have no model are priced. */
export const KLING_SERVICE_MODELS = {
  lipSync: 'kling-lip-sync',
  identifyFace: 'kling-identify-face',
  selection: 'kling-selection',
  customElements: 'kling-custom-elements',
  advancedCustomElements: 'kling-advanced-custom-elements',
  customVoices: 'kling-custom-voices',
} as const;

/** Model prices in USD, with their scales. */
interface Preset {
  modelPrices: Record<string, number>;
  videoScales: Record<string, ScaleRow[]>;
}

type Extras = Pick<ScaleRow, 'sound' | 'voice' | 'videoInput'>;

function generate(pro: string, extras: Extras = {}): ScaleRow {
  return { actions: ['text2video', 'image2video', 'omni-video'], per: 'second', modes: { std: '1', pro }, ...extras };
}

function action(name: ScaleRow['actions'][number], scale: string, pro: string): ScaleRow {
  return { actions: [name], per: name === 'video-extend' ? 'call' : 'second', scale, modes: { std: '1', pro } };
}

function sora(sizes: Record<string, string>): ScaleRow[] {
  return [{ actions: ['create', 'remix'], per: 'second', sizes: { '720x1280': '1', '1280x720': '1', ...sizes } }];
}

const motionControl = action('motion-control', '1', '1.6');
const motionControlV3 = action('motion-control', '1.5', '0.112/0.084');
const lipSync = (scale: string): ScaleRow[] => [{ actions: ['advanced-lip-sync'], per: 5, scale }];

/** The figures that resellers commonly publish. They read some of Kling's yuan prices as dollars. */
const klingDefault: Preset = {
  modelPrices: {
    'kling-v1': 0.028,
    'kling-v1-5': 0.056,
    'kling-v1-6': 0.056,
    'kling-v2-1': 0.056,
    'kling-v2-5-turbo': 0.042,
    'kling-v2-6': 0.07,
    'kling-video-o1': 0.084,
    'kling-v2-master': 0.28,
    'kling-v2-1-master': 0.28,
    'kling-v3': 0.084,
    [KLING_SERVICE_MODELS.lipSync]: 1,
    [KLING_SERVICE_MODELS.identifyFace]: 0.007,
    [KLING_SERVICE_MODELS.customVoices]: 0.007,
    [KLING_SERVICE_MODELS.customElements]: 0,
    [KLING_SERVICE_MODELS.advancedCustomElements]: 0,
    [KLING_SERVICE_MODELS.selection]: 0,
  },
  videoScales: {
    'kling-v1': [generate('0.098/0.028'), action('video-extend', '1/0.028', '3.5'), motionControl],
    'kling-v1-5': [generate('0.098/0.056'), action('video-extend', '2/0.056', '1.75'), motionControl],
    'kling-v1-6': [
      generate('0.098/0.056'),
      action('multi-image2video', '2/0.28', '1.75'),
      action('video-extend', '2/0.056', '1.75'),
      action('multi-elements', '0.6/0.056', '5/3'),
      motionControl,
    ],
    'kling-v2-1': [generate('0.098/0.056'), motionControl],
    'kling-v2-5-turbo': [generate('0.07/0.042'), motionControl],
    'kling-v2-6': [generate('1', { sound: '2', voice: '1.2' }), motionControl],
    'kling-video-o1': [generate('0.112/0.084', { videoInput: '1.5' }), motionControl],
    'kling-v2-master': [generate('1'), motionControl],
    'kling-v2-1-master': [generate('1'), motionControl],
    'kling-v3': [generate('0.112/0.084', { sound: '1.5' }), motionControlV3],
    [KLING_SERVICE_MODELS.lipSync]: lipSync('0.5'),
  },
};

/** What Kling itself charges, at 0.14 USD a unit. */
const klingList: Preset = {
  modelPrices: { ...klingDefault.modelPrices, 'kling-v2-6': 0.042, [KLING_SERVICE_MODELS.lipSync]: 0.07 },
  videoScales: {
    ...klingDefault.videoScales,
    'kling-v1': [generate('0.098/0.028'), action('video-extend', '0.14/0.028', '3.5')],
    'kling-v1-5': [generate('0.098/0.056'), action('video-extend', '0.28/0.056', '1.75')],
    'kling-v1-6': [
      generate('0.098/0.056'),
      action('multi-image2video', '1', '1.75'),
      action('video-extend', '0.28/0.056', '1.75'),
      action('multi-elements', '0.084/0.056', '5/3'),
    ],
    'kling-v2-6': [generate('0.07/0.042', { sound: '2', voice: '1.2' }), action('motion-control', '0.07/0.042', '1.6')],
    [KLING_SERVICE_MODELS.lipSync]: lipSync('1'),
  },
};

const soraList: Preset = {
  modelPrices: { 'sora-2': 0.1, 'sora-2-pro': 0.3 },
  videoScales: {
    'sora-2': sora({}),
    'sora-2-pro': sora({ '1024x1792': '5/3', '1792x1024': '5/3', '1080x1920': '7/3', '1920x1080': '7/3' }),
  },
};

export const PRESETS = { klingDefault, klingList, soraList };
export type PresetName = keyof typeof PRESETS;
