import type { Usage, UsageSource } from '@/lib/pricing/usage';
import type { Fields } from './fields';
import { OutputSample } from './tokens/output-sample';
import type { Prompt } from './tokens/prompt';
import { countTokens } from './tokens/tokenizer';

/** `usage` carries nothing else. `last` tells the client that the reply is complete. */
export type EventRole = 'content' | 'keepalive' | 'usage' | 'error' | 'last';

export interface Metered {
  usage: Usage;
  source: UsageSource;
}

/** Follows one vendor reply, plain or streamed, and says what it consumed. */
export interface Meter {
  /** Reads a plain reply. False if it holds no result, as an empty or error-only 200 does. */
  readReply(reply: Fields): boolean;
  readEvent(event: Fields): EventRole;
  /** Whether the model has said that it is done, so that a stream which now closes was not cut. */
  readonly finished: boolean;
  /** Whether the model produced anything. */
  readonly produced: boolean;
  /** The vendor's figures so far. */
  readonly reported: Usage | undefined;
  /** The reported usage, with whatever is missing estimated. */
  total(): Promise<Metered>;
}

export function isErrorEvent(event: Fields): boolean {
  return Boolean(event.error) || event.type === 'error';
}

/** The part of metering that all text models share. */
export abstract class TextMeter implements Meter {
  finished = false;
  reported: Usage | undefined;
  protected readonly answer = new OutputSample();
  protected readonly reasoning = new OutputSample();
  /** Hosted tools seen running, for vendors whose usage does not count them. */
  protected toolCalls: Record<string, number> = {};
  /** Output that is not text, such as an image or audio. */
  protected sawMedia = false;
  private reportIsFinal = false;
  private lengthAtReport = 0;

  constructor(private readonly prompt: Prompt) {}

  abstract readReply(reply: Fields): boolean;
  abstract readEvent(event: Fields): EventRole;

  get produced(): boolean {
    return this.outputLength > 0 || this.sawMedia || (this.reportIsFinal && Boolean(this.reported?.output));
  }

  private get outputLength(): number {
    return this.answer.length + this.reasoning.length;
  }

  /** Call it after adding the output that came in the same event. */
  protected report(usage: Usage | undefined, isFinal: boolean): void {
    if (!usage) return;
    this.reported = usage;
    this.reportIsFinal = isFinal;
    this.lengthAtReport = this.outputLength;
  }

  async total(): Promise<Metered> {
    const usage: Usage = { ...this.reported };
    const tools = Object.entries(this.toolCalls).filter(([, calls]) => calls > 0);
    if (tools.length > 0) usage.toolCalls = { ...Object.fromEntries(tools), ...usage.toolCalls };
    const lacksInput = !usage.input;
    const outgrown = !this.reportIsFinal && this.outputLength > this.lengthAtReport;
    const lacksOutput = outgrown || (!usage.output && this.outputLength > 0);
    if (lacksInput) Object.assign(usage, await estimateInput(this.prompt));
    if (lacksOutput) {
      const reasoning = Math.max(usage.reasoning ?? 0, await this.reasoning.tokens());
      usage.output = Math.max(usage.output ?? 0, reasoning + (await this.answer.tokens()));
      if (reasoning > 0) usage.reasoning = reasoning;
    }
    return { usage, source: lacksInput || lacksOutput ? 'estimated' : 'reported' };
  }
}

export async function estimateInput(prompt: Prompt): Promise<Usage> {
  return prompt.usageWith(await countTokens(prompt.texts.join('\n')));
}

/** For embeddings and reranking, which have no output and no stream. */
export class InputMeter implements Meter {
  readonly finished = false;
  readonly produced = false;
  reported: Usage | undefined;

  constructor(
    private readonly prompt: Prompt,
    private readonly reader: { hasResult(reply: Fields): boolean; usage(reply: Fields): Usage | undefined },
  ) {}

  readReply(reply: Fields): boolean {
    this.reported = this.reader.usage(reply);
    return this.reader.hasResult(reply);
  }

  readEvent(): EventRole {
    return 'error';
  }

  async total(): Promise<Metered> {
    if (this.reported) return { usage: this.reported, source: 'reported' };
    return { usage: await estimateInput(this.prompt), source: 'estimated' };
  }
}
