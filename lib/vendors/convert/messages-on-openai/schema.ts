import { z } from 'zod';
import { fields, hint, isObject, jsonObject, partList, withoutNulls } from '../parse';

const textBlock = z.strictObject({ type: z.literal('text'), text: z.string(), citations: hint, cache_control: hint });
const textList = partList(z.discriminatedUnion('type', [textBlock]));
const base64Source = z.strictObject({ type: z.literal('base64'), media_type: z.string(), data: z.string() });

const imageBlock = z.strictObject({
  type: z.literal('image'),
  source: z.discriminatedUnion('type', [base64Source, z.strictObject({ type: z.literal('url'), url: z.string() })]),
  cache_control: hint,
});

const documentBlock = z.strictObject({
  type: z.literal('document'),
  source: z.discriminatedUnion('type', [
    base64Source,
    z.strictObject({ type: z.literal('text'), media_type: hint, data: z.string() }),
    z.strictObject({
      type: z.literal('content'),
      content: partList(z.discriminatedUnion('type', [textBlock, imageBlock])),
    }),
  ]),
  title: z.string().optional(),
  context: z.string().optional(),
  citations: fields({ enabled: z.literal(false).optional() }).optional(),
  cache_control: hint,
});

const contentBlock = z.discriminatedUnion('type', [
  textBlock,
  imageBlock,
  documentBlock,
  z.strictObject({ type: z.literal('tool_reference'), tool_name: z.string(), cache_control: hint }),
]);

const userBlock = z.discriminatedUnion('type', [
  ...contentBlock.options,
  z.strictObject({
    type: z.literal('tool_result'),
    tool_use_id: z.string(),
    content: partList(contentBlock).default([]),
    is_error: z.boolean().optional(),
    cache_control: hint,
  }),
]);

const assistantBlock = z.discriminatedUnion('type', [
  // The SDKs' parsing helpers add `parsed_output` to a reply's text.
  textBlock.extend({ parsed_output: hint }),
  z.strictObject({ type: z.literal('thinking'), thinking: z.string(), signature: z.string().optional() }),
  z.strictObject({ type: z.literal('redacted_thinking'), data: hint }),
  z.strictObject({
    type: z.literal('tool_use'),
    id: z.string(),
    name: z.string(),
    input: jsonObject,
    caller: hint,
    cache_control: hint,
  }),
]);

const message = z.discriminatedUnion('role', [
  z.strictObject({ role: z.literal('user'), content: partList(userBlock) }),
  z.strictObject({ role: z.literal('assistant'), content: partList(assistantBlock) }),
  z.strictObject({ role: z.literal('system'), content: textList }),
]);

/** Any other type is a tool that Anthropic defines or runs, such as web search. */
const tool = z.preprocess(
  (value) => (isObject(value) ? { ...value, type: value.type ?? 'custom' } : value),
  withoutNulls(
    z.discriminatedUnion('type', [
      z.strictObject({
        type: z.literal('custom'),
        name: z.string(),
        description: z.string().optional(),
        input_schema: jsonObject,
        input_examples: z.array(jsonObject).optional(),
        strict: z.boolean().optional(),
        allowed_callers: z.array(z.literal('direct')).optional(),
        cache_control: hint,
        defer_loading: hint,
        eager_input_streaming: hint,
      }),
    ]),
  ),
);

const single = { disable_parallel_tool_use: z.boolean().optional() };
const toolChoice = z.discriminatedUnion('type', [
  z.strictObject({ type: z.enum(['auto', 'any', 'none']), ...single }),
  z.strictObject({ type: z.literal('tool'), name: z.string(), ...single }),
]);

const thinking = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('enabled'), budget_tokens: z.int().positive(), display: hint }),
  z.strictObject({ type: z.enum(['adaptive', 'disabled']), display: hint }),
]);

const outputFormat = fields({ type: z.literal('json_schema'), schema: jsonObject }).optional();

export const requestSchema = fields({
  model: z.string(),
  max_tokens: z.int().positive(),
  messages: z.array(withoutNulls(message)).min(1),
  system: textList.default([]),
  stream: z.boolean().optional(),
  temperature: z.number().min(0).max(1).optional(),
  top_p: z.number().min(0).max(1).optional(),
  stop_sequences: z.array(z.string()).default([]),
  tools: z.array(tool).default([]),
  tool_choice: withoutNulls(toolChoice).optional(),
  thinking: withoutNulls(thinking).optional(),
  output_config: fields({
    effort: z.enum(['low', 'medium', 'high', 'xhigh', 'max']).optional(),
    format: outputFormat,
  }).optional(),
  output_format: outputFormat,
  // Claude Code sends this edit with every call. It only says which of Claude's own thinking to keep.
  context_management: fields({
    edits: z.array(z.looseObject({ type: z.literal('clear_thinking_20251015') })).optional(),
  }).optional(),
  metadata: hint,
  cache_control: hint,
  service_tier: hint,
  speed: hint,
  diagnostics: hint,
});

export type MessagesRequest = z.output<typeof requestSchema>;
export type ContentBlock = z.output<typeof contentBlock>;
export type UserBlock = z.output<typeof userBlock>;
export type AssistantBlock = z.output<typeof assistantBlock>;
