import { z } from 'zod';
import { anything, modelName, outputLimitFromZero, someItems } from '../request-fields';

export const messagesRequest = z.object({
  model: modelName,
  messages: someItems,
  system: anything,
  tools: anything,
  max_tokens: outputLimitFromZero,
  stream: z.boolean().nullish(),
});
