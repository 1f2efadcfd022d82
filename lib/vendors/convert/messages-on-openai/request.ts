import { isObject } from '../parse';
import { openaiMessages } from './messages';
import type { MessagesRequest } from './schema';

/** OpenAI's recent models refuse `max_tokens`, and most other vendors ignore `max_completion_tokens`. */
const OPENAI_MODEL = /^(ft:)?(gpt-(?!oss)|o\d|chatgpt-|codex-)/;
const NEVER_REASONS = /^(ft:)?(chat)?gpt-[34]/;

export function openaiBody(request: MessagesRequest, model: string): object {
  const hasTools = request.tools.length > 0;
  const schema = (request.output_config?.format ?? request.output_format)?.schema;
  return {
    model,
    messages: openaiMessages(request),
    [OPENAI_MODEL.test(model) ? 'max_completion_tokens' : 'max_tokens']: request.max_tokens,
    stream: request.stream,
    stream_options: request.stream ? { include_usage: true } : undefined,
    temperature: request.temperature,
    top_p: request.top_p,
    stop: request.stop_sequences.length > 0 ? request.stop_sequences : undefined,
    tools: hasTools ? request.tools.map(toolOf) : undefined,
    tool_choice: hasTools ? toolChoiceOf(request) : undefined,
    parallel_tool_calls: hasTools && request.tool_choice?.disable_parallel_tool_use ? false : undefined,
    reasoning_effort: effortOf(request, model),
    response_format: schema && {
      type: 'json_schema',
      json_schema: { name: 'output', schema, strict: fitsStrictMode(schema) },
    },
  };
}

function toolOf({ name, description, input_schema, input_examples, strict }: MessagesRequest['tools'][number]) {
  const examples = (input_examples ?? []).map((example) => `Example input: ${JSON.stringify(example)}`);
  return {
    type: 'function',
    function: {
      name,
      description: [description, ...examples].filter(Boolean).join('\n') || undefined,
      // OpenAI refuses an object schema without `properties`.
      parameters: { properties: {}, ...input_schema },
      strict: (strict && fitsStrictMode(input_schema)) || undefined,
    },
  };
}

/** OpenAI enforces a schema only if every object is closed and has no optional property. Anthropic allows those. */
function fitsStrictMode(schema: unknown): boolean {
  if (typeof schema !== 'object' || schema === null) return true;
  if (isObject(schema) && schema.type === 'object') {
    const required = new Set(Array.isArray(schema.required) ? schema.required : []);
    const names = isObject(schema.properties) ? Object.keys(schema.properties) : [];
    if (schema.additionalProperties !== false || !names.every((name) => required.has(name))) return false;
  }
  return Object.values(schema).every(fitsStrictMode);
}

function toolChoiceOf({ tool_choice: choice }: MessagesRequest): object | string | undefined {
  if (choice?.type === 'tool') return { type: 'function', function: { name: choice.name } };
  return choice?.type === 'any' ? 'required' : choice?.type;
}

function effortOf({ thinking, output_config }: MessagesRequest, model: string): string | undefined {
  if (thinking?.type === 'disabled') return undefined;
  const effort = output_config?.effort;
  // Claude Code sends an effort to every model. One that never reasons has nothing to scale, and refuses the field.
  if (effort && !NEVER_REASONS.test(model)) return effort === 'xhigh' || effort === 'max' ? 'high' : effort;
  if (thinking?.type !== 'enabled') return undefined;
  if (thinking.budget_tokens < 4096) return 'low';
  return thinking.budget_tokens < 16_384 ? 'medium' : 'high';
}
