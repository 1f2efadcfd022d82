// A page may show hundreds of videos. Each is drawn once onto a small canvas, a few at a time, so that no decoder
// stays open and the browser keeps connections free for the API.

const WIDTH_PX = 240;
const PARALLEL_LOADS = 3;
const TIMEOUT_MS = 30_000;

let freeTurns = PARALLEL_LOADS;
const waiting: (() => void)[] = [];

async function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  if (freeTurns > 0) freeTurns--;
  else await new Promise<void>((start) => waiting.push(start));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else freeTurns++;
  }
}

async function draw(source: HTMLImageElement | HTMLVideoElement, url: string, signal: AbortSignal) {
  const isVideo = source instanceof HTMLVideoElement;
  try {
    signal.throwIfAborted();
    await new Promise((resolve, reject) => {
      // A video has a frame to draw once it has moved to one.
      source.addEventListener(isVideo ? 'seeked' : 'load', resolve);
      source.addEventListener('error', reject);
      signal.addEventListener('abort', reject);
      source.src = url;
      if (isVideo) source.addEventListener('loadedmetadata', () => Object.assign(source, { currentTime: 0.1 }));
    });
    const ratio = isVideo ? source.videoHeight / source.videoWidth : source.naturalHeight / source.naturalWidth;
    const still = Object.assign(document.createElement('canvas'), { width: WIDTH_PX, height: WIDTH_PX * ratio });
    still.getContext('2d')?.drawImage(source, 0, 0, still.width, still.height);
    return still.height > 0 ? still : null;
  } catch {
    return null;
  } finally {
    source.removeAttribute('src');
    if (isVideo) source.load();
  }
}

/** The vendor's thumbnail if it has one, else the first frame. */
export function loadStill(contentPath: string, hasThumbnail: boolean, leave: AbortSignal) {
  return inTurn(async () => {
    const signal = AbortSignal.any([leave, AbortSignal.timeout(TIMEOUT_MS)]);
    const thumbnail = hasThumbnail ? await draw(new Image(), `${contentPath}?variant=thumbnail`, signal) : null;
    const video = Object.assign(document.createElement('video'), { muted: true, preload: 'metadata' });
    const still = thumbnail ?? (await draw(video, contentPath, signal));
    if (!still) throw new Error('The video gave no frame');
    return still;
  });
}
