import type { VideoModel } from '@/lib/playground/choices';
import type { Sequel } from '@/lib/task-log/sequel';
import type { ChatMessage, ClientRequest } from './types';

export interface VideoOptions {
  seconds?: number;
  mode?: string;
  size?: string;
  aspectRatio: string;
  hasSound: boolean;
  firstFrameUrl: string;
}

export function videoRequest({ name, api }: VideoModel, options: VideoOptions, prompt: string): ClientRequest {
  const { seconds, mode, size, aspectRatio } = options;
  const image = options.firstFrameUrl.trim() || undefined;
  if (api === 'sora') {
    const input_reference = image && { image_url: image };
    return { path: '/v1/videos', body: { model: name, prompt, seconds: String(seconds), size, input_reference } };
  }
  const shared = { mode, aspect_ratio: image ? undefined : aspectRatio, sound: options.hasSound ? 'on' : undefined };
  if (api === 'modelverse') {
    const parameters = { duration: seconds, ...shared, image };
    return { path: '/v1/tasks/submit', body: { model: name, input: { prompt }, parameters } };
  }
  const body = { model_name: name, prompt, duration: String(seconds), ...shared };
  // Kling serves its omni models at a path of their own.
  if (/-(o1|omni)$/.test(name)) {
    const image_list = image && [{ image_url: image, type: 'first_frame' }];
    return { path: '/kling/v1/videos/omni-video', body: { ...body, image_list } };
  }
  return { path: `/kling/v1/videos/${image ? 'image2video' : 'text2video'}`, body: { ...body, image } };
}

export function sequelRequest({ type, videoId }: Sequel, prompt: string): ClientRequest {
  const path = type === 'remix' ? '/v1/videos/remix' : '/kling/v1/videos/video-extend';
  return { path, body: { video_id: videoId, prompt } };
}

export function chatRequest(model: string, messages: ChatMessage[], outputLimit: number | null): ClientRequest {
  // OpenAI's reasoning models refuse the older name, and many other vendors know only that one.
  const limitField = /^(gpt-|o\d)/.test(model) ? 'max_completion_tokens' : 'max_tokens';
  return {
    path: '/v1/chat/completions',
    body: { model, messages, stream: true, [limitField]: outputLimit ?? undefined },
  };
}

const shellQuoted = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/** The key is a variable, because Tollgate keeps only its hash. */
export function curlLine(origin: string, { path, body }: ClientRequest): string {
  return [
    `curl ${body.stream ? '-N ' : ''}${origin}${path}`,
    '-H "Authorization: Bearer $TOLLGATE_KEY"',
    "-H 'Content-Type: application/json'",
    `-d ${shellQuoted(JSON.stringify(body, null, 2))}`,
  ].join(' \\\n  ');
}
