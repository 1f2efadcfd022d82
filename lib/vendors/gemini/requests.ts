import { z } from 'zod';
import { pathSegment } from '../address';
import { anything, choiceCount, outputLimit, present } from '../request-fields';

// Google takes every field in camelCase and in snake_case.
const generationConfig = z
  .object({
    maxOutputTokens: outputLimit,
    max_output_tokens: outputLimit,
    candidateCount: choiceCount,
    candidate_count: choiceCount,
  })
  .nullish();

export const generateRequest = z.object({
  contents: present,
  systemInstruction: anything,
  system_instruction: anything,
  tools: anything,
  generationConfig,
  generation_config: generationConfig,
});

export const countRequest = z.object({
  contents: anything,
  generateContentRequest: z.looseObject({}).nullish(),
  generate_content_request: z.looseObject({}).nullish(),
});

export const embedRequest = z.object({ content: present });
/** The length comes first, so that a huge list is not judged item by item. Google takes 100. */
const batch = z
  .array(z.unknown())
  .min(1)
  .max(10_000)
  .pipe(z.array(z.looseObject({ content: present })));
export const batchEmbedRequest = z.object({ requests: batch });

export function geminiPath(model: string, method: string): string {
  return `/models/${pathSegment(model.replace(/^models\//, ''))}:${method}`;
}
