import { z } from 'zod';
import { validate } from '@/lib/validate';
import { soraSizeSchema } from '@/lib/vendors/sora/adapter';
import { identifier, refuseLookalikes, text, wholeNumber, withoutBlanks } from '@/lib/vendors/video-fields';

const prompt = text(32_000);

export const soraCreateSchema = z.looseObject({
  model: identifier.default('sora-2'),
  prompt,
  // OpenAI takes 4, 8, 12, 16 and 20; other vendors of this API take 10, 15 or 25.
  seconds: wholeNumber(1, 60).default(4),
  size: soraSizeSchema.default('720x1280'),
  // A file id would name a file of the operator's account, since Tollgate takes no uploads.
  input_reference: z.strictObject({ image_url: z.string().min(1) }).optional(),
  callback_url: z.string().optional(),
});

export const soraRemixSchema = z.object({ video_id: identifier, prompt, callback_url: z.string().optional() });

export function readSoraCreate(body: unknown): z.output<typeof soraCreateSchema> {
  const request = validate(soraCreateSchema, withoutBlanks(body));
  refuseLookalikes(request, soraCreateSchema.shape);
  return request;
}
