import { createHash, randomInt } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { lookFor } from '@/lib/sandbox/video/media';

const DEFAULT_RENDER_MS = 6000;
const FATES = ['succeed', 'fail', 'stall'] as const;
const ID_BYTES = 18;

export interface VideoVendorOptions {
  /** How long a task takes. Read at every poll, so a test can hold all tasks with `Infinity` and then let them end. */
  renderMs?: number;
  /** Tasks made before this moment take no time, as those of the demo's history. */
  instantBeforeMs?: number;
}

/** A simulated task. All of it is packed into its id, so the vendor keeps nothing and can be restarted. */
export interface Job {
  createdAt: number;
  owner: number;
  fate: (typeof FATES)[number];
  look: number;
  seconds: number;
  /** Two small numbers whose meaning is the vendor's own. */
  kind: number;
  variant: number;
}

const owners = new LRUCache<string, number>({
  max: 1000,
  memoMethod: (key) => createHash('sha256').update(key).digest().readUIntBE(0, 3),
});

/** A prompt that contains "[fail]" or "[stall]" makes its task fail or never end. */
export function newJob(key: string, prompt: string, facts: Partial<Job>): Job {
  const fate = FATES.findLast((name) => prompt.includes(`[${name}]`)) ?? 'succeed';
  const blank = { seconds: 0, kind: 0, variant: 0 };
  return { createdAt: Date.now(), owner: owners.memo(key), fate, look: lookFor(prompt), ...blank, ...facts };
}

let serial = randomInt(2 ** 16);

export function jobId(job: Job): string {
  const bytes = Buffer.alloc(ID_BYTES);
  serial = (serial + 1) % 2 ** 16;
  bytes.writeUInt16BE(serial, 0);
  bytes.writeUIntBE(job.createdAt, 2, 6);
  bytes.writeUIntBE(job.owner, 8, 3);
  bytes.writeUInt8(FATES.indexOf(job.fate) * 16 + job.look, 11);
  bytes.writeUIntBE(Math.round(job.seconds * 1000), 12, 3);
  bytes.writeUInt8(job.kind, 15);
  bytes.writeUInt16BE(job.variant, 16);
  return bytes.toString('hex');
}

/** The job behind an id, but only for the key that made it. */
export function findJob(id: string, key: string): Job | undefined {
  const bytes = Buffer.from(id, 'hex');
  if (id.length !== 2 * ID_BYTES || bytes.length !== ID_BYTES) return undefined;
  const fate = FATES[bytes.readUInt8(11) >> 4];
  const owner = bytes.readUIntBE(8, 3);
  if (!fate || owner !== owners.memo(key)) return undefined;
  return {
    createdAt: bytes.readUIntBE(2, 6),
    owner,
    fate,
    look: bytes.readUInt8(11) % 16,
    seconds: bytes.readUIntBE(12, 3) / 1000,
    kind: bytes.readUInt8(15),
    variant: bytes.readUInt16BE(16),
  };
}

export interface JobState {
  stage: 'queued' | 'running' | 'succeeded' | 'failed';
  percent: number;
  updatedAt: number;
}

export function justQueued(job: Job): JobState {
  return { stage: 'queued', percent: 0, updatedAt: job.createdAt };
}

export function stateOf(job: Job, options: VideoVendorOptions): JobState {
  const renderMs = job.createdAt <= (options.instantBeforeMs ?? 0) ? 0 : (options.renderMs ?? DEFAULT_RENDER_MS);
  const elapsedMs = Date.now() - job.createdAt;
  if (elapsedMs >= renderMs && job.fate !== 'stall') {
    return { stage: job.fate === 'fail' ? 'failed' : 'succeeded', percent: 100, updatedAt: job.createdAt + renderMs };
  }
  if (elapsedMs < Math.min(renderMs / 6, 1000)) return justQueued(job);
  const percent = elapsedMs >= renderMs ? 99 : Math.floor((100 * elapsedMs) / renderMs);
  return { stage: 'running', percent, updatedAt: job.createdAt };
}

/** What does not fit into an id, such as a prompt or an external id. A restart forgets it. */
export function jobNotes<Note extends NonNullable<unknown>>(): LRUCache<string, Note> {
  return new LRUCache({ max: 50_000 });
}

/** The sandbox fetches nothing, so a clip's URL tells its length: `…/dance.mp4?seconds=8.2`. */
export function clipSeconds(url: string): number {
  return Number(/[?&]seconds=(\d{1,3}(\.\d+)?)/.exec(url)?.[1] ?? 5);
}

export const FAILURE_MESSAGE = 'The prompt asked the sandbox to fail this task';
