import { type Fields, fieldsOf, listOf } from '../fields';
import { type EventRole, isErrorEvent, TextMeter } from '../meter';
import { readGeminiUsage } from './usage';

export class GeminiMeter extends TextMeter {
  readReply(reply: Fields): boolean {
    return this.readEvent(reply) !== 'error' && (this.finished || listOf(reply.candidates).length > 0);
  }

  readEvent(chunk: Fields): EventRole {
    if (isErrorEvent(chunk)) return 'error';
    for (const candidate of listOf(chunk.candidates).map(fieldsOf)) {
      for (const part of listOf(fieldsOf(candidate.content).parts)) this.readPart(fieldsOf(part));
      if (candidate.finishReason) this.finished = true;
      const queries = new Set(listOf(fieldsOf(candidate.groundingMetadata).webSearchQueries).filter(Boolean));
      if (queries.size > 0) this.toolCalls.web_search = billedSearches(chunk.modelVersion, queries.size);
    }
    if (fieldsOf(chunk.promptFeedback).blockReason) this.finished = true;
    this.report(readGeminiUsage(chunk.usageMetadata), this.finished);
    return 'content';
  }

  private readPart(part: Fields): void {
    (part.thought ? this.reasoning : this.answer).add(part.text);
    const call = part.functionCall ?? part.executableCode;
    if (call) this.answer.add(JSON.stringify(call));
    if (part.inlineData) this.sawMedia = true;
  }
}

/** Before Gemini 3, Google bills a grounded prompt once, however many searches it ran. */
function billedSearches(modelVersion: unknown, queries: number): number {
  return /gemini-[12]\./.test(String(modelVersion)) ? 1 : queries;
}
