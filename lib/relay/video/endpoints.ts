import type { Endpoint } from '@/lib/relay/endpoint';
import { KLING_INSTANT_ENDPOINTS } from '@/lib/relay/video/kling/instant';
import { KLING_LIBRARY_ENDPOINTS } from '@/lib/relay/video/kling/library';
import { KLING_TASK_ENDPOINTS } from '@/lib/relay/video/kling/tasks';
import { KLING_V3_ENDPOINTS } from '@/lib/relay/video/kling-v3';
import { REMIX_ENDPOINTS } from '@/lib/relay/video/sora/remix';
import { SORA_ENDPOINTS } from '@/lib/relay/video/sora/videos';

export const VIDEO_ENDPOINTS: Endpoint[] = [
  ...KLING_TASK_ENDPOINTS,
  ...KLING_INSTANT_ENDPOINTS,
  ...KLING_LIBRARY_ENDPOINTS,
  ...KLING_V3_ENDPOINTS,
  ...SORA_ENDPOINTS,
  ...REMIX_ENDPOINTS,
];
