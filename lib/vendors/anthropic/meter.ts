import { type Fields, fieldsOf, listOf } from '../fields';
import { type EventRole, isErrorEvent, TextMeter } from '../meter';
import { mergeAnthropicUsage, readAnthropicUsage } from './usage';

export class MessagesMeter extends TextMeter {
  private usageSoFar: Fields = {};

  readReply(message: Fields): boolean {
    for (const block of listOf(message.content).map(fieldsOf)) {
      this.readBlock(block);
      if (block.input) this.answer.add(JSON.stringify(block.input));
    }
    this.readUsage(fieldsOf(message.usage), true);
    return !isErrorEvent(message) && Array.isArray(message.content);
  }

  readEvent(event: Fields): EventRole {
    switch (event.type) {
      case 'ping':
        return 'keepalive';
      case 'content_block_start':
        this.readBlock(fieldsOf(event.content_block));
        return 'content';
      case 'content_block_delta':
        this.readBlock(fieldsOf(event.delta));
        return 'content';
      case 'message_start':
        this.readUsage(fieldsOf(fieldsOf(event.message).usage), false);
        return 'content';
      case 'message_delta':
        if (fieldsOf(event.delta).stop_reason) this.finished = true;
        if (event.usage) this.readUsage(fieldsOf(event.usage), this.finished);
        return 'content';
      case 'message_stop':
        this.finished = true;
        return 'last';
      default:
        return isErrorEvent(event) ? 'error' : 'content';
    }
  }

  private readBlock(block: Fields): void {
    this.answer.add(block.text ?? block.partial_json ?? block.name);
    this.reasoning.add(block.thinking);
    // Searches are reported only at the end, which a cut stream never reaches.
    if (block.type === 'web_search_tool_result' && Array.isArray(block.content)) {
      this.toolCalls.web_search = (this.toolCalls.web_search ?? 0) + 1;
    }
  }

  private readUsage(usage: Fields, isFinal: boolean): void {
    this.usageSoFar = mergeAnthropicUsage(this.usageSoFar, usage);
    if (isFinal && usage.server_tool_use) this.toolCalls = {};
    this.report(readAnthropicUsage(this.usageSoFar), isFinal);
  }
}
