import { z } from 'zod';
import { chatFields, outputSchemaOf, THINKING_TOKENS } from '../chat/request';
import { fields, jsonObject, unsupported } from '../parse';
import { anthropicMessages } from './messages';

/** Anthropic requires a limit. This is the one that a call without one is held for. */
const DEFAULT_MAX_TOKENS = 4096;
const MIN_THINKING_TOKENS = 1024;

export const requestSchema = fields({
  ...chatFields,
  frequency_penalty: z.literal(0).optional(),
  presence_penalty: z.literal(0).optional(),
  modalities: z.array(z.literal('text')).optional(),
  // Anthropic's own fields, which OpenAI's SDKs can add to a request.
  thinking: z.looseObject({ type: z.string(), budget_tokens: z.int().positive().optional() }).optional(),
  cache_control: jsonObject.optional(),
});

type Request = z.output<typeof requestSchema>;

export function anthropicBody(request: Request, model: string): object {
  if (request.response_format?.type === 'json_object') {
    throw unsupported('response_format', 'an Anthropic channel has no "json_object" mode; use "json_schema"');
  }
  if ((request.temperature ?? 0) > 1) throw unsupported('temperature', 'an Anthropic channel takes at most 1');
  const { system, turns } = anthropicMessages(request.messages);
  const limit = request.max_completion_tokens ?? request.max_tokens;
  const { thinking, effort } = thinkingOf(request, model, limit);
  const schema = outputSchemaOf(request);
  const hasTools = request.tools.length > 0;
  return {
    model,
    max_tokens: limit ?? DEFAULT_MAX_TOKENS + (thinking?.budget_tokens ?? 0),
    system: system.length > 0 ? system : undefined,
    messages: turns,
    stream: request.stream,
    // 1 is the default of both, and recent models refuse to be sent the pair.
    temperature: request.temperature === 1 ? undefined : request.temperature,
    top_p: request.top_p === 1 ? undefined : request.top_p,
    top_k: request.top_k,
    stop_sequences: request.stop,
    tools: hasTools ? request.tools.map(toolOf) : undefined,
    tool_choice: hasTools ? toolChoiceOf(request) : undefined,
    thinking: thinking?.type === 'enabled' && lostItsThinking(request) ? undefined : thinking,
    output_config: schema || effort ? { effort, format: schema && { type: 'json_schema', schema } } : undefined,
    cache_control: request.cache_control,
  };
}

function toolOf({ function: { name, description, parameters, strict }, cache_control }: Request['tools'][number]) {
  return {
    name,
    description,
    input_schema: { type: 'object', ...parameters },
    strict: strict || undefined,
    cache_control,
  };
}

function toolChoiceOf({ tool_choice: choice, parallel_tool_calls: parallel }: Request): object | undefined {
  if (choice?.type === 'none') return { type: 'none' };
  if (!choice && parallel !== false) return undefined;
  const single = { disable_parallel_tool_use: parallel === false || undefined };
  if (choice?.type === 'function') return { type: 'tool', name: choice.function.name, ...single };
  return { type: choice?.type === 'required' ? 'any' : 'auto', ...single };
}

function thinkingOf(
  request: Request,
  model: string,
  limit?: number,
): { thinking?: Request['thinking']; effort?: string } {
  const effort = request.reasoning_effort;
  if (request.thinking && effort) throw unsupported('reasoning_effort', 'send either this or thinking, not both');
  if (!effort) return { thinking: request.thinking };
  if (effort === 'none') return { thinking: { type: 'disabled' } };
  if (thinksAdaptively(model)) {
    return { thinking: { type: 'adaptive', display: 'summarized' }, effort: effort === 'minimal' ? 'low' : effort };
  }
  if (limit !== undefined && limit <= MIN_THINKING_TOKENS) {
    throw unsupported('reasoning_effort', `this model thinks only with an output limit above ${MIN_THINKING_TOKENS}`);
  }
  // The limit covers thinking too, so half of it is kept for the answer.
  const room = Math.max(MIN_THINKING_TOKENS, Math.floor((limit ?? Number.POSITIVE_INFINITY) / 2));
  return { thinking: { type: 'enabled', budget_tokens: Math.min(THINKING_TOKENS[effort], room) } };
}

/** Claude takes an effort from 4.6 on. Older models, and other vendors of this protocol, take a budget. */
function thinksAdaptively(model: string): boolean {
  const [, major, minor] = /claude-[a-z]+-(\d{1,2})(?:[-.](\d{1,2}))?(?!\d)/.exec(model) ?? [];
  return Number(major) > 4 || (Number(major) === 4 && Number(minor) >= 6);
}

/** With a budget, Anthropic refuses to continue a tool turn that does not open with its thinking. */
function lostItsThinking({ messages }: Request): boolean {
  const turn = messages.slice(messages.findLastIndex(({ role }) => role === 'user') + 1);
  const firstCall = turn.find((message) => message.role === 'assistant')?.tool_calls[0];
  return firstCall !== undefined && !firstCall.anthropic;
}
