import { channelDirectory } from '@/lib/channels/directory';
import { ApiError } from '@/lib/errors';
import { type Call, jsonReply } from '@/lib/http/call';
import { priceBook } from '@/lib/price-book/price-book';
import { findTerms } from '@/lib/pricing/terms';
import { mayUseModel } from '@/lib/relay/caller';
import type { Endpoint } from '@/lib/relay/endpoint';
import type { Exchange } from '@/lib/relay/exchange';
import { ANTHROPIC, GEMINI, OPENAI } from './protocols';

/** The gateway does not know when a model was released, and Anthropic gives the epoch in that case. */
const CREATED = new Date(0);

/** The models that this key can call: allowed, priced, and served to its group. */
async function callableModels({ call, caller }: Exchange, channelType?: string): Promise<string[]> {
  const [{ byModel }, book] = await Promise.all([channelDirectory(), priceBook()]);
  return [...byModel]
    .filter(([, channels]) =>
      channels.some(({ groups, type }) => groups.has(caller.group) && type === (channelType ?? type)),
    )
    .map(([model]) => model)
    .filter((model) => mayUseModel(caller, model) && findTerms(book, model, caller.group, call.startedAt))
    .sort();
}

/** OpenAI's and Anthropic's SDKs use the same paths, and only the latter sends this header. */
const isAnthropic = ({ headers }: Call) => headers['anthropic-version'] !== undefined;
const errorBody = (error: ApiError, call: Call) => (isAnthropic(call) ? ANTHROPIC : OPENAI).errorBody(error, call);

function describe(id: string, call: Call) {
  const model = { id, object: 'model', created: CREATED.getTime() / 1000, owned_by: 'tollgate' };
  return isAnthropic(call) ? { ...model, type: 'model', display_name: id, created_at: CREATED.toISOString() } : model;
}

export const modelListEndpoints: Endpoint[] = [
  {
    method: 'GET',
    path: '/v1/models',
    summary: 'List the models that this key can call',
    errorBody,
    async handle(exchange) {
      const { call } = exchange;
      const ids = await callableModels(exchange);
      const page = isAnthropic(call) && { has_more: false, first_id: ids[0] ?? null, last_id: ids.at(-1) ?? null };
      return jsonReply({ object: 'list', data: ids.map((id) => describe(id, call)), ...page });
    },
  },
  {
    method: 'GET',
    path: '/v1/models/{model}',
    summary: 'Get one model',
    errorBody,
    async handle(exchange) {
      const { model = '' } = exchange.params;
      if ((await callableModels(exchange)).includes(model)) return jsonReply(describe(model, exchange.call));
      throw new ApiError('not_found', `This key has no model ${model.slice(0, 200)}.`);
    },
  },
  {
    method: 'GET',
    path: '/v1beta/models',
    summary: 'List the Gemini models that this key can call',
    errorBody: GEMINI.errorBody,
    async handle(exchange) {
      const ids = await callableModels(exchange, 'gemini');
      return jsonReply({ models: ids.map((id) => ({ name: `models/${id}`, displayName: id })) });
    },
  },
];
