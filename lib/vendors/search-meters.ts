import { fieldsOf, isFields, listOf } from './fields';
import { readGeminiUsage } from './gemini/usage';
import { InputMeter, type Meter } from './meter';
import { readInputOnlyUsage } from './openai/usage';
import type { Prompt } from './tokens/prompt';

/** Reads OpenAI's shape and Gemini's. */
export function embeddingsMeter(prompt: Prompt): Meter {
  return new InputMeter(prompt, {
    hasResult: (reply) => listOf(reply.data ?? reply.embeddings).length > 0 || isFields(reply.embedding),
    usage: (reply) => readInputOnlyUsage(reply) ?? readGeminiUsage(reply.usageMetadata),
  });
}

/** Jina and Cohere answer with `results`, Voyage with `data`, and DashScope with `output.results`. */
export function rerankMeter(prompt: Prompt): Meter {
  return new InputMeter(prompt, {
    hasResult: (reply) => Array.isArray(reply.results ?? reply.data ?? fieldsOf(reply.output).results),
    usage: readInputOnlyUsage,
  });
}
