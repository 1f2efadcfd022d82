import type { Usage } from '@/lib/pricing/usage';
import { countOf, type Fields, fieldsOf, listOf, textOf } from '../fields';
import { type EventRole, isErrorEvent, type Meter, type Metered } from '../meter';
import { readAudioSeconds, readOpenAiUsage } from './usage';

/** Counts the images returned. */
export class ImageMeter implements Meter {
  finished = false;
  produced = false;
  reported: Usage | undefined;
  private images = 0;

  readReply(reply: Fields): boolean {
    this.images = listOf(reply.data ?? reply.images).filter((image) => !isErrorEvent(fieldsOf(image))).length;
    this.reported = readOpenAiUsage(reply.usage);
    return this.images > 0;
  }

  readEvent(event: Fields): EventRole {
    if (isErrorEvent(event)) return 'error';
    const type = textOf(event.type);
    if (/\.(partial_image|partial_succeeded|completed)$/.test(type)) this.produced = true;
    // Some vendors send each image in a `partial_succeeded` event, and close with an empty `completed`.
    if (/\.(partial_succeeded|completed)$/.test(type) && (event.b64_json || event.url)) this.images++;
    if (!type.endsWith('.completed')) return 'content';
    this.finished = true;
    this.reported = readOpenAiUsage(event.usage) ?? this.reported;
    return 'content';
  }

  async total(): Promise<Metered> {
    // A stream that was cut short still had the vendor working on one image.
    return { usage: { ...this.reported, images: this.images || 1 }, source: this.images ? 'reported' : 'estimated' };
  }
}

/** Audio is priced by a quantity that the vendor may report, and that is otherwise measured from the request. */
abstract class AudioMeter implements Meter {
  finished = false;
  produced = false;
  reported: Usage | undefined;
  private quantity: Usage | undefined;

  constructor(private readonly measured: Usage) {}

  protected abstract quantityIn(reply: Fields): Usage | undefined;

  readReply(reply: Fields): boolean {
    this.reported = readOpenAiUsage(reply.usage) ?? this.reported;
    this.quantity = this.quantityIn(reply) ?? this.quantity;
    return !isErrorEvent(reply) && Object.keys(reply).length > 0;
  }

  readEvent(event: Fields): EventRole {
    if (isErrorEvent(event)) return 'error';
    this.readReply(event);
    this.produced = true;
    if (!textOf(event.type).endsWith('.done')) return 'content';
    this.finished = true;
    return 'last';
  }

  async total(): Promise<Metered> {
    const usage = { ...this.measured, ...this.reported, ...this.quantity };
    return { usage, source: this.quantity ? 'reported' : 'estimated' };
  }
}

export class SpeechMeter extends AudioMeter {
  protected quantityIn(reply: Fields): Usage | undefined {
    const characters = countOf(fieldsOf(reply.usage).characters);
    return characters ? { characters } : undefined;
  }
}

export class TranscriptionMeter extends AudioMeter {
  protected quantityIn(reply: Fields): Usage | undefined {
    const seconds = readAudioSeconds(reply);
    return seconds ? { seconds } : undefined;
  }
}
