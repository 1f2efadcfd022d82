import type { Usage } from '@/lib/pricing/usage';
import { amountOf, countOf, type Fields, fieldsOf, listOf, nonZero, textOf } from '../fields';

/** Reads the `usage` of a chat completion, response or image, from OpenAI or a compatible vendor. */
export function readOpenAiUsage(reported: unknown): Usage | undefined {
  const usage = fieldsOf(reported);
  const inputParts = fieldsOf(usage.prompt_tokens_details ?? usage.input_tokens_details ?? usage.input_token_details);
  const outputParts = fieldsOf(usage.completion_tokens_details ?? usage.output_tokens_details);
  const prompt = countOf(usage.prompt_tokens) || countOf(usage.input_tokens);
  const completion = countOf(usage.completion_tokens) || countOf(usage.output_tokens);
  const total = countOf(usage.total_tokens);
  const cached =
    countOf(inputParts.cached_tokens) ||
    countOf(usage.prompt_cache_hit_tokens) ||
    countOf(usage.num_cached_tokens) ||
    countOf(usage.cached_tokens);
  const cacheWrite = countOf(inputParts.cache_write_tokens) || countOf(inputParts.cache_creation_input_tokens);
  const reasoning = countOf(outputParts.reasoning_tokens) || countOf(usage.reasoning_tokens);

  // Cache reads that exceed the prompt cannot be a part of it (Grok on Azure).
  const cachedOutside = cached > prompt ? cached : 0;
  // What the total has beyond its parts is reasoning: xAI itemises it outside the completion, Gemini not at all.
  const surplus = prompt > 0 ? Math.max(0, total - prompt - completion) : 0;
  const hidden = cachedOutside > 0 && surplus >= cachedOutside ? surplus - cachedOutside : surplus;
  const reasoningOutside = total === 0 && reasoning > completion ? reasoning : hidden;

  const input = (prompt || Math.max(0, total - completion)) + cachedOutside;
  const output = completion + reasoningOutside;
  if (input + output === 0) return undefined;
  return nonZero({
    input,
    cached,
    cacheWrite,
    audioInput: countOf(inputParts.audio_tokens),
    imageInput: countOf(inputParts.image_tokens),
    videoInput: countOf(inputParts.video_tokens),
    output,
    reasoning: Math.min(output, reasoning || reasoningOutside),
    audioOutput: countOf(outputParts.audio_tokens),
    imageOutput: countOf(outputParts.image_tokens),
  });
}

const BILLED_TOOL_BY_ITEM_TYPE = new Map([
  ['web_search_call', 'web_search'],
  ['x_search_call', 'x_search'],
  ['file_search_call', 'file_search'],
  ['code_interpreter_call', 'code_interpreter'],
  ['image_generation_call', 'image_generation'],
]);

/** The hosted tool that an output item of the Responses API ran, if the vendor bills for it. */
export function billedToolOf(item: Fields): string | undefined {
  return item.status === 'failed' ? undefined : BILLED_TOOL_BY_ITEM_TYPE.get(textOf(item.type));
}

export function readResponseToolCalls(response: Fields): Record<string, number> {
  const calls: Record<string, number> = {};
  for (const item of listOf(response.output)) {
    const tool = billedToolOf(fieldsOf(item));
    if (tool) calls[tool] = (calls[tool] ?? 0) + 1;
  }
  // Opening a page is a web search item too, but is not billed, so the vendor's own count wins.
  const searches = fieldsOf(fieldsOf(response.tool_usage).web_search).num_requests;
  if (typeof searches === 'number') calls.web_search = countOf(searches);
  return calls;
}

/** Embeddings and reranking have input only, under whichever name the vendor gives it. */
export function readInputOnlyUsage(reply: Fields): Usage | undefined {
  const usage = fieldsOf(reply.usage ?? fieldsOf(reply.meta).tokens);
  const parts = fieldsOf(usage.prompt_tokens_details ?? usage.input_tokens_details);
  const input = countOf(usage.total_tokens) || countOf(usage.prompt_tokens) || countOf(usage.input_tokens);
  if (input === 0) return undefined;
  return nonZero({
    input,
    imageInput: countOf(parts.image_tokens) || countOf(usage.image_tokens),
    audioInput: countOf(parts.audio_tokens),
    videoInput: countOf(parts.video_tokens),
  });
}

/** The seconds of audio that a transcription reports. The billed figure wins over the file's length. */
export function readAudioSeconds(reply: Fields): number {
  return amountOf(fieldsOf(reply.usage).seconds) || amountOf(reply.duration);
}
