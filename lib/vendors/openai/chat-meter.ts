import { type Fields, fieldsOf, listOf } from '../fields';
import { type EventRole, isErrorEvent, TextMeter } from '../meter';
import { readOpenAiUsage } from './usage';

export class ChatMeter extends TextMeter {
  readReply(reply: Fields): boolean {
    const choices = listOf(reply.choices).map(fieldsOf);
    for (const choice of choices) this.readMessage(fieldsOf(choice.message));
    const failed = isErrorEvent(reply) || choices.some(isErrorEvent);
    const answered = failed ? this.produced : choices.length > 0;
    this.report(readOpenAiUsage(reply.usage), true);
    return answered;
  }

  readEvent(chunk: Fields): EventRole {
    const choices = listOf(chunk.choices);
    let failed = isErrorEvent(chunk);
    for (const each of choices) {
      const choice = fieldsOf(each);
      this.readMessage(fieldsOf(choice.delta));
      if (choice.error) failed = true;
      else if (choice.finish_reason) this.finished = true;
    }
    const usage = chunk.usage ?? fieldsOf(chunk.x_groq).usage ?? fieldsOf(choices[0]).usage;
    if (usage) this.report(readOpenAiUsage(usage), this.finished || choices.length === 0);
    if (failed) return 'error';
    return chunk.usage && choices.length === 0 ? 'usage' : 'content';
  }

  private readMessage(message: Fields): void {
    this.answer.add(message.content);
    this.answer.add(message.refusal);
    this.reasoning.add(message.reasoning_content ?? message.reasoning);
    // Mistral gives content as a list of parts.
    for (const part of listOf(message.content)) this.answer.add(fieldsOf(part).text);
    for (const call of listOf(message.tool_calls))
      this.readCall(fieldsOf(fieldsOf(call).function ?? fieldsOf(call).custom));
    if (message.function_call) this.readCall(fieldsOf(message.function_call));
    if (message.audio || listOf(message.images).length > 0) {
      this.sawMedia = true;
      this.answer.add(fieldsOf(message.audio).transcript);
    }
  }

  private readCall(call: Fields): void {
    this.answer.add(call.name);
    this.answer.add(call.arguments ?? call.input);
  }
}
