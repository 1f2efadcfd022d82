import { z } from 'zod';
import { invalidField } from '@/lib/errors';
import { fields, hint, jsonObject, parseObject, partList, withoutNulls } from '../parse';
import { readCallId } from './call-id';

const cacheMarks = { cache_control: jsonObject.optional(), prompt_cache_breakpoint: hint };
const textPart = z.strictObject({ type: z.literal('text'), text: z.string(), ...cacheMarks });

const part = z.discriminatedUnion('type', [
  textPart,
  z.strictObject({
    type: z.literal('image_url'),
    image_url: z.preprocess(
      (value) => (typeof value === 'string' ? { url: value } : value),
      fields({ url: z.string(), detail: hint }),
    ),
    ...cacheMarks,
  }),
  z.strictObject({
    type: z.literal('file'),
    file: fields({ file_data: z.string(), filename: z.string().optional() }),
    ...cacheMarks,
  }),
  z.strictObject({
    type: z.literal('input_audio'),
    input_audio: fields({ data: z.string(), format: z.string() }),
    ...cacheMarks,
  }),
]);

const callId = z.string().transform(readCallId);

const toolCall = fields({
  id: callId,
  type: z.literal('function').optional(),
  index: hint,
  function: fields({ name: z.string(), arguments: z.string().default(''), parsed_arguments: hint }),
  // Where Google's own OpenAI-compatible endpoint puts the signature.
  extra_content: z.object({ google: z.object({ thought_signature: z.string().optional() }).optional() }).optional(),
}).transform(({ id, function: called, extra_content }) => ({
  gemini: extra_content?.google?.thought_signature,
  ...id,
  function: called,
}));

const assistantMessage = z.strictObject({
  role: z.literal('assistant'),
  content: partList(
    z.discriminatedUnion('type', [textPart, z.strictObject({ type: z.literal('refusal'), refusal: z.string() })]),
  ).default([]),
  refusal: z.string().optional(),
  tool_calls: z.array(toolCall).default([]),
  images: z.array(part).default([]),
  // What SDKs and other gateways add to a reply, and clients send back with it.
  name: hint,
  annotations: hint,
  parsed: hint,
  reasoning: hint,
  reasoning_content: hint,
});

const message = z.discriminatedUnion('role', [
  z.strictObject({
    role: z.enum(['system', 'developer']),
    content: partList(z.discriminatedUnion('type', [textPart])),
    name: hint,
  }),
  z.strictObject({ role: z.literal('user'), content: partList(part), name: z.string().optional() }),
  assistantMessage,
  z.strictObject({
    role: z.literal('tool'),
    tool_call_id: callId.transform(({ id }) => id),
    content: partList(part).default([]),
    name: hint,
  }),
]);

const tool = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('function'),
    function: fields({
      name: z.string(),
      description: z.string().optional(),
      parameters: jsonObject.optional(),
      strict: z.boolean().optional(),
    }),
    cache_control: jsonObject.optional(),
  }),
]);

const toolChoice = z.preprocess(
  (value) => (typeof value === 'string' ? { type: value } : value),
  z.discriminatedUnion('type', [
    z.strictObject({ type: z.enum(['auto', 'none', 'required']) }),
    z.strictObject({ type: z.literal('function'), function: fields({ name: z.string() }) }),
  ]),
);

const responseFormat = z.discriminatedUnion('type', [
  z.strictObject({ type: z.enum(['text', 'json_object']) }),
  z.strictObject({
    type: z.literal('json_schema'),
    json_schema: fields({ schema: jsonObject, description: z.string().optional(), name: hint, strict: hint }),
  }),
]);

const tokenLimit = z.int().positive().optional();

/** The fields of a chat request that both channels take. A literal is a default that asks for nothing. */
export const chatFields = {
  model: z.string(),
  messages: z.array(withoutNulls(message)).min(1),
  stream: z.boolean().optional(),
  stream_options: fields({ include_usage: z.boolean().optional(), include_obfuscation: hint }).optional(),
  max_tokens: tokenLimit,
  max_completion_tokens: tokenLimit,
  temperature: z.number().min(0).max(2).optional(),
  top_p: z.number().min(0).max(1).optional(),
  top_k: z.int().optional(),
  stop: z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(z.string())).optional(),
  tools: z.array(tool).default([]),
  tool_choice: toolChoice.optional(),
  parallel_tool_calls: z.boolean().optional(),
  response_format: responseFormat.optional(),
  reasoning_effort: z.enum(['none', 'minimal', 'low', 'medium', 'high', 'xhigh', 'max']).optional(),
  n: z.literal(1).optional(),
  logprobs: z.literal(false).optional(),
  top_logprobs: z.literal(0).optional(),
  logit_bias: fields({}).optional(),
  verbosity: z.literal('medium').optional(),
  store: z.literal(false).optional(),
  user: hint,
  safety_identifier: hint,
  metadata: hint,
  service_tier: hint,
  prediction: hint,
  prompt_cache_key: hint,
  prompt_cache_options: hint,
  prompt_cache_retention: hint,
};

type ChatRequest = z.output<z.ZodObject<typeof chatFields>>;
export type ChatMessage = z.output<typeof message>;
export type ChatPart = z.output<typeof part>;
type ChatToolCall = z.output<typeof toolCall>;
export type AssistantMessage = z.output<typeof assistantMessage>;

/** For models that take a number of thinking tokens instead of a level. */
export const THINKING_TOKENS = { minimal: 1024, low: 2048, medium: 8192, high: 16_384, xhigh: 24_576, max: 24_576 };

/** Neither vendor takes empty text. */
export function isBlank(part: ChatPart): boolean {
  return part.type === 'text' && part.text === '';
}

/** Neither vendor has a field for the speaker, so the name leads the text. */
export function userParts({ name, content }: Extract<ChatMessage, { role: 'user' }>): ChatPart[] {
  return name ? [{ type: 'text', text: `${name}:` }, ...content] : content;
}

export function assistantParts({ content, refusal, images }: AssistantMessage): ChatPart[] {
  const said = content.map((part): ChatPart => (part.type === 'text' ? part : { type: 'text', text: part.refusal }));
  return [...said, { type: 'text', text: refusal ?? '' }, ...images];
}

export function argumentsOf(call: ChatToolCall, path: string): Record<string, unknown> {
  const parsed = parseObject(call.function.arguments.trim() || '{}');
  if (!parsed) throw invalidField(`${path}.function.arguments`, 'Expected a JSON object');
  return parsed;
}

export function outputSchemaOf({ response_format: format }: ChatRequest): object | undefined {
  if (format?.type !== 'json_schema') return undefined;
  const { schema, description } = format.json_schema;
  return description ? { description, ...schema } : schema;
}
