import { type Fields, fieldsOf, listOf, textOf } from '../fields';
import { type EventRole, isErrorEvent, TextMeter } from '../meter';
import { billedToolOf, readOpenAiUsage, readResponseToolCalls } from './usage';

const MAX_ITEM_IDS = 1000;

export class ResponsesMeter extends TextMeter {
  /** The ids by which a later request can refer to this response and its output. */
  responseId = '';
  readonly itemIds: string[] = [];

  readReply(response: Fields): boolean {
    for (const item of listOf(response.output).map(fieldsOf)) {
      this.readItem(item);
      const sample = item.type === 'reasoning' ? this.reasoning : this.answer;
      for (const part of [...listOf(item.content), ...listOf(item.summary)]) sample.add(fieldsOf(part).text);
      sample.add(item.arguments ?? item.input);
    }
    this.readState(response);
    this.readOutcome(response);
    if (isErrorEvent(response) || response.status === 'failed') return this.produced;
    return Array.isArray(response.output) || this.reported !== undefined;
  }

  readEvent(event: Fields): EventRole {
    const type = textOf(event.type);
    if (event.response) this.readState(fieldsOf(event.response));
    switch (type) {
      case 'response.completed':
      case 'response.incomplete':
      case 'response.done':
        this.finished = true;
        this.readOutcome(fieldsOf(event.response));
        return 'last';
      case 'response.failed':
        this.readOutcome(fieldsOf(event.response));
        return 'error';
      case 'response.output_item.done':
        this.readItem(fieldsOf(event.item));
        return 'content';
      case 'keepalive':
        return 'keepalive';
      case 'response.audio.delta':
      case 'response.image_generation_call.partial_image':
        this.sawMedia = true;
        return 'content';
      default:
        (type.startsWith('response.reasoning') ? this.reasoning : this.answer).add(event.delta);
        return isErrorEvent(event) ? 'error' : 'content';
    }
  }

  private readState(response: Fields): void {
    this.responseId ||= textOf(response.id);
  }

  private readItem(item: Fields): void {
    if (typeof item.id === 'string' && this.itemIds.length < MAX_ITEM_IDS) this.itemIds.push(item.id);
    const tool = billedToolOf(item);
    if (tool) this.toolCalls[tool] = (this.toolCalls[tool] ?? 0) + 1;
  }

  private readOutcome(response: Fields): void {
    this.toolCalls = { ...this.toolCalls, ...readResponseToolCalls(response) };
    this.report(readOpenAiUsage(response.usage), true);
  }
}
