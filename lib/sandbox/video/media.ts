import type { ServerResponse } from 'node:http';
import type { SandboxRequest } from '@/lib/sandbox/server';
// Four-second H.264 loops and their stills, drawn with ffmpeg. As JSON they survive bundling.
import clips from '@/lib/sandbox/video/clips.json' with { type: 'json' };

const LOOKS = clips.looks.map(({ name, mp4, webp }) => ({
  name,
  video: Buffer.from(mp4, 'base64'),
  thumbnail: Buffer.from(webp, 'base64'),
  spritesheet: Buffer.from(clips.spritesheetJpeg, 'base64'),
}));

const CONTENT_TYPES = { video: 'video/mp4', thumbnail: 'image/webp', spritesheet: 'image/jpeg' };

/** A prompt that names a look (dusk, sea, night, meadow) gets it; any other gets one by its letters. */
export function lookFor(prompt: string): number {
  const named = LOOKS.findIndex(({ name }) => prompt.toLowerCase().includes(name));
  return named >= 0 ? named : Buffer.from(prompt).reduce((sum, byte) => sum + byte, 0) % LOOKS.length;
}

export function clipUrl(origin: string, look: number): string {
  return `${origin}/media/${look % LOOKS.length}.mp4`;
}

export function sendClip(
  { headers }: SandboxRequest,
  response: ServerResponse,
  look: number,
  variant: keyof typeof CONTENT_TYPES = 'video',
): void {
  const bytes = LOOKS[look % LOOKS.length]?.[variant] ?? Buffer.alloc(0);
  const send = (status: number, body: Buffer, more = {}) => {
    const common = { 'content-type': CONTENT_TYPES[variant], 'accept-ranges': 'bytes', 'content-length': body.length };
    response.writeHead(status, { ...common, ...more }).end(body);
  };
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(headers.range ?? '') ?? [];
  const last = bytes.length - 1;
  const start = from ? Number(from) : Math.max(0, bytes.length - Number(to));
  const end = from && to ? Math.min(Number(to), last) : last;
  if (!from && !to) send(200, bytes);
  else if (start > end) send(416, Buffer.alloc(0), { 'content-range': `bytes */${bytes.length}` });
  else send(206, bytes.subarray(start, end + 1), { 'content-range': `bytes ${start}-${end}/${bytes.length}` });
}

/** Serves result links, which need no key. False if the request is not for one. */
export function serveMedia(request: SandboxRequest, response: ServerResponse): boolean {
  const look = /^\/media\/(\d)\.mp4$/.exec(request.url.pathname)?.[1];
  if (look) sendClip(request, response, Number(look));
  return Boolean(look);
}
