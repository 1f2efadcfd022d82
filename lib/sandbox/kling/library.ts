import { randomInt } from 'node:crypto';
import { Refusal } from '@/lib/sandbox/models/refusal';
import { findJob, type Job, jobId, newJob } from '@/lib/sandbox/video/job';

/** Kinds of id that are not tasks. Lower numbers are the task types. */
export const KINDS = { video: 100, faceSession: 101, editSession: 102, voice: 103 };

export const PRESET_ELEMENTS = [{ element_id: '900719925474099301', element_name: 'Paper crane', owned_by: 'kling' }];
export const PRESET_VOICES = [{ voice_id: '829824295735410756', voice_name: 'Narrator', owned_by: 'kling' }];

const KIND_AT = 30;

/** The id of what a task made: the task's own, with another kind. */
export function derivedId(taskId: string, kind: number): string {
  return taskId.slice(0, KIND_AT) + kind.toString(16) + taskId.slice(KIND_AT + 2);
}

/** An odd number above 2^53, so a double cannot hold it. Its high bits name the account. */
export function elementId(owner: number, serial = randomInt(2 ** 30)): string {
  return String((1n << 60n) | (BigInt(owner) << 32n) | (BigInt(serial) << 1n) | 1n);
}

export function newSession(account: string, kind: number, source: Partial<Job>): string {
  return jobId(newJob(account, '', { ...source, createdAt: Date.now(), kind }));
}

/** Checks that the ids in a request belong to the account that sends them. */
export class Library {
  private readonly deleted = new Set<string>();

  own(account: string, kind: number, id: string): Job {
    const job = findJob(id, account);
    if (job?.kind !== kind || this.deleted.has(id)) throw new Refusal(400, `No such id: ${id}`);
    return job;
  }

  ownElement(account: string, id: string): void {
    const owner = /^\d+$/.test(id) && BigInt(id) % 2n === 1n ? Number((BigInt(id) >> 32n) & 0xffffffn) : undefined;
    if (owner !== newJob(account, '', {}).owner || this.deleted.has(id))
      throw new Refusal(400, `No such element: ${id}`);
  }

  checkElement(account: string, id: string): void {
    if (!PRESET_ELEMENTS.some((preset) => preset.element_id === id)) this.ownElement(account, id);
  }

  checkVoice(account: string, id: string): void {
    if (!PRESET_VOICES.some((preset) => preset.voice_id === id)) this.own(account, KINDS.voice, id);
  }

  delete(id: string): void {
    this.deleted.add(id);
  }
}
