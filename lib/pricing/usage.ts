/** `input` and `output` are totals that include their named parts. A missing count is zero. */
export interface TokenUsage {
  input?: number;
  cached?: number;
  /** All cache writes, including those in `cacheWrite1h`. */
  cacheWrite?: number;
  cacheWrite1h?: number;
  audioInput?: number;
  imageInput?: number;
  videoInput?: number;
  output?: number;
  reasoning?: number;
  audioOutput?: number;
  imageOutput?: number;
}

export const VIDEO_ACTIONS = [
  'text2video',
  'image2video',
  'omni-video',
  'multi-image2video',
  'video-extend',
  'multi-elements',
  'advanced-lip-sync',
  'motion-control',
  'create',
  'remix',
] as const;

export type VideoAction = (typeof VIDEO_ACTIONS)[number];

/** The options of a video task that its price depends on, after the vendor's defaults are applied. */
interface VideoUsage {
  action?: VideoAction;
  /** Kling: `std`, `pro` or `4k`. */
  mode?: string;
  /** Sora: `1280x720`. */
  size?: string;
  /** Overrides the resolution that follows from `mode` or `size`. */
  resolution?: number;
  hasAudio?: boolean;
  /** Kling's `voice_list`. */
  hasVoice?: boolean;
  /** Omni-video's `video_list`. */
  hasVideoInput?: boolean;
}

/** What a call consumed, in one shape for every vendor. */
export interface Usage extends TokenUsage, VideoUsage {
  /** Tool calls that the vendor bills, by tool: `{ web_search: 2 }`. */
  toolCalls?: Record<string, number>;
  images?: number;
  /** Of video or audio. For lip-sync, the audio's. */
  seconds?: number;
  characters?: number;
  /** Tokens of further models that the vendor ran for this call, such as an advisor. Each has its own price. */
  otherModels?: { model: string; usage: TokenUsage }[];
}

export type UsageSource = 'reported' | 'estimated';
