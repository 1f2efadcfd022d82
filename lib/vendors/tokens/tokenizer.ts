// Counts tokens when a vendor reports none. The tokenizer takes most of a second to load and is slow on long runs of
// letters, so it lives in a worker thread that starts on first use and stops when idle. If the worker fails or falls
// behind, the count comes from the text's length: billing never waits long for it.
import { Worker } from 'node:worker_threads';
import { roughTokens } from './prompt';

const MAX_SAMPLE_LENGTH = 131_072;
const SAMPLE_SLICES = 64;
const MAX_WAITING_CHARACTERS = 16 * MAX_SAMPLE_LENGTH;
const IDLE_MS = 300_000;

// Inline, because this module is bundled twice, and neither bundle could name a worker file for the other.
const WORKER_SOURCE = `
  const { parentPort, workerData } = require('node:worker_threads');
  const load = require('node:module').createRequire(workerData.resolveFrom);
  const { countTokens, setMergeCacheSize } = load('gpt-tokenizer/encoding/o200k_base');
  setMergeCacheSize(10000);
  const asPlainText = { disallowedSpecial: new Set() };
  const piecesOf = (text) => text.match(/[^]{1,256}(?= |$)|[^]{1,256}/gu) ?? [];
  parentPort.on('message', (text) => {
    parentPort.postMessage(piecesOf(text).reduce((sum, piece) => sum + countTokens(piece, asPlainText), 0));
  });
`;

interface Job {
  text: string;
  resolve(tokens: number): void;
}

class TokenizerThread {
  stopped = false;
  waitingCharacters = 0;
  private readonly jobs: Job[] = [];
  private readonly worker = new Worker(WORKER_SOURCE, {
    eval: true,
    execArgv: [],
    workerData: { resolveFrom: import.meta.url },
  });
  private readonly idleTimer = setTimeout(() => this.jobs.length === 0 && this.stop(), IDLE_MS).unref();

  constructor() {
    this.worker.on('message', (tokens: number) => this.answer(tokens));
    this.worker.on('error', (error) => process.emitWarning(`The tokenizer failed: ${error.message}`));
    this.worker.on('exit', () => this.stop());
  }

  count(text: string): Promise<number> {
    this.waitingCharacters += text.length;
    this.worker.ref();
    this.worker.postMessage(text);
    return new Promise((resolve) => this.jobs.push({ text, resolve }));
  }

  private answer(tokens: number): void {
    const job = this.jobs.shift();
    this.waitingCharacters -= job?.text.length ?? 0;
    job?.resolve(tokens);
    this.idleTimer.refresh();
    if (this.jobs.length === 0) this.worker.unref();
  }

  private stop(): void {
    this.stopped = true;
    void this.worker.terminate();
    for (const { text, resolve } of this.jobs.splice(0)) resolve(roughTokens(text));
  }
}

let thread: TokenizerThread | undefined;

/** Counts with OpenAI's o200k vocabulary. A long text is counted from evenly spaced samples. */
export async function countTokens(text: string): Promise<number> {
  if (text === '') return 0;
  if (!thread || thread.stopped) thread = new TokenizerThread();
  if (thread.waitingCharacters > MAX_WAITING_CHARACTERS) return roughTokens(text);
  const sample = sampleOf(text);
  return Math.ceil(((await thread.count(sample)) * text.length) / sample.length);
}

function sampleOf(text: string): string {
  if (text.length <= MAX_SAMPLE_LENGTH) return text;
  const step = Math.floor(text.length / SAMPLE_SLICES);
  const slice = (index: number) => text.slice(index * step, index * step + MAX_SAMPLE_LENGTH / SAMPLE_SLICES);
  return Array.from({ length: SAMPLE_SLICES }, (_, index) => slice(index)).join('');
}
