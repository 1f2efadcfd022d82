import { z } from 'zod';
import { anything, choiceCount, modelName, outputLimit, present, someItems, wholeNumber } from '../request-fields';

const stream = z.boolean().nullish();
const formFlag = z.stringbool().optional();
const imageCount = wholeNumber(1, 10);

export const chatRequest = z.object({
  model: modelName,
  messages: someItems,
  tools: anything,
  max_tokens: outputLimit,
  max_completion_tokens: outputLimit,
  n: choiceCount,
  stream,
  stream_options: z.looseObject({ include_usage: z.boolean().nullish() }).nullish(),
});

export const responsesRequest = z.object({
  model: modelName,
  input: anything,
  instructions: anything,
  tools: anything,
  max_output_tokens: outputLimit,
  previous_response_id: z.string().nullish(),
  conversation: z.null('Not supported: continue with previous_response_id').optional(),
  background: z.literal(false, 'Not supported: send the request with stream: true instead').nullish(),
  store: z.boolean().nullish(),
  stream,
});

export const embeddingsRequest = z.object({ model: modelName, input: present });

export const rerankRequest = z.object({
  model: modelName,
  query: present,
  documents: someItems,
  top_n: wholeNumber(0, 1_000_000),
});

export const imageRequest = z.object({ model: modelName, prompt: z.string().min(1), n: imageCount, stream });
export const imageForm = imageRequest.extend({ stream: formFlag });

export const speechRequest = z.object({
  model: modelName,
  input: z.string().min(1),
  stream_format: z.string().nullish(),
});

export const transcriptionForm = z.object({ model: modelName, stream: formFlag });
