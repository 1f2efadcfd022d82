import type { TokenUsage, Usage } from '@/lib/pricing/usage';
import { countOf, type Fields, fieldsOf, listOf, nonZero, textOf } from '../fields';

const MAX_MODEL_NAME_LENGTH = 200;

/** Reads the `usage` of a message. For a stream, merge its reports with `mergeAnthropicUsage` first. */
export function readAnthropicUsage(reported: unknown): Usage | undefined {
  const top = fieldsOf(reported);
  const iterations = listOf(top.iterations).map(fieldsOf);
  const advice = iterations.filter(({ type }) => type === 'advisor_message');
  const own = iterations.filter(({ type }) => type !== 'advisor_message');
  // The top level leaves out compaction. After a fallback it alone says what is billed.
  const sumIterations = own.length > 0 && !own.some(({ type }) => type === 'fallback_message');
  const usage: Usage = sumTokens(sumIterations ? own : [top]);
  if (!usage.input && !usage.output) return undefined;

  const reasoning = countOf(fieldsOf(top.output_tokens_details).thinking_tokens);
  if (reasoning) usage.reasoning = Math.min(reasoning, usage.output ?? 0);
  const tools = fieldsOf(top.server_tool_use);
  const toolCalls = nonZero({
    web_search: countOf(tools.web_search_requests),
    web_fetch: countOf(tools.web_fetch_requests),
  });
  if (Object.keys(toolCalls).length > 0) usage.toolCalls = toolCalls;
  if (advice.length > 0) {
    usage.otherModels = advice.map((pass) => ({
      model: textOf(pass.model).slice(0, MAX_MODEL_NAME_LENGTH),
      usage: sumTokens([pass]),
    }));
  }
  return usage;
}

function sumTokens(passes: readonly Fields[]): TokenUsage {
  const sum = { input: 0, cached: 0, cacheWrite: 0, cacheWrite1h: 0, output: 0 };
  for (const pass of passes) {
    const split = fieldsOf(pass.cache_creation);
    const written1h = countOf(split.ephemeral_1h_input_tokens);
    const written = countOf(pass.cache_creation_input_tokens ?? countOf(split.ephemeral_5m_input_tokens) + written1h);
    const read = countOf(pass.cache_read_input_tokens);
    sum.input += countOf(pass.input_tokens) + read + written;
    sum.cached += read;
    sum.cacheWrite += written;
    sum.cacheWrite1h += Math.min(written1h, written);
    sum.output += countOf(pass.output_tokens);
  }
  return nonZero(sum);
}

const USAGE_FIELDS = [
  'input_tokens',
  'cache_read_input_tokens',
  'cache_creation_input_tokens',
  'cache_creation',
  'output_tokens',
  'output_tokens_details',
  'server_tool_use',
  'iterations',
];

/** A stream's reports are cumulative: each field that is not null replaces the one before. */
export function mergeAnthropicUsage(earlier: Fields, later: Fields): Fields {
  return Object.fromEntries(USAGE_FIELDS.map((name) => [name, later[name] ?? earlier[name]]));
}
