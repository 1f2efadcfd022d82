import { countTokens } from './tokenizer';

const MAX_SAMPLE_LENGTH = 8192;
const MAX_LOOSE_PIECES = 64;

/** The model output seen so far, in bounded memory: its start, and its whole length. */
export class OutputSample {
  length = 0;
  private pieces: string[] = [];

  add(text: unknown): void {
    if (typeof text !== 'string' || text === '') return;
    const room = MAX_SAMPLE_LENGTH - this.length;
    this.length += text.length;
    if (room <= 0) return;
    if (this.pieces.push(text.slice(0, room)) > MAX_LOOSE_PIECES) this.pieces = [this.pieces.join('')];
  }

  async tokens(): Promise<number> {
    const sample = this.pieces.join('');
    return sample === '' ? 0 : Math.ceil(((await countTokens(sample)) * this.length) / sample.length);
  }
}
