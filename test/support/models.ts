import { randomUUID } from 'node:crypto';
import { vi } from 'vitest';
import { db } from '@/lib/db/client';

/** 2 and 10 USD a million, so a token in costs 1 quota and a token out 5. */
export const CHAT_RULE = {
  modelType: 'Chat',
  pricingConfig: { tiers: [{ min_tokens: 0, max_tokens: 0, input_price: 2, output_price: 10 }] },
};

export const HELLO = [{ role: 'user', content: 'Hello' }];

/** A priced model that only these channels serve, so that tests do not meet each other. */
export async function newModel(gateway, channels, rule = CHAT_RULE) {
  const model = `model-${randomUUID().slice(0, 8)}`;
  await gateway.admin('POST', '/billing-rules', { model, currency: 'USD', ...rule });
  const channelIds = [];
  for (const { vendor, mapTo, ...fields } of channels) {
    const modelMapping = mapTo && { [model]: mapTo };
    const channel = { type: 'openai', baseUrl: vendor?.url, models: [model], modelMapping, ...fields };
    channelIds.push((await gateway.addChannel(channel)).id);
  }
  return { model, channelIds };
}

const withNumbers = (row) => ({ ...row, quota: Number(row.quota) });

/** The log row of a reply. It does not wait: a row is committed before its reply ends. */
export async function logOf({ headers }) {
  return withNumbers(await db().requestLog.findUniqueOrThrow({ where: { id: headers.get('x-request-id') } }));
}

/** The row of a customer's only call, for a client that left before the end. */
export async function eventualLogOf({ id }) {
  const find = () => db().requestLog.findFirstOrThrow({ where: { userId: id } });
  return withNumbers(await vi.waitFor(find, { timeout: 20_000 }));
}

/** A vendor that answers every request with `handle(response, request)`. */
export function scripted(handle) {
  return { handle: (request, response) => handle(response, request), errorBody: () => ({}) };
}

export const sse = (...events) =>
  events.map((event) => `data: ${typeof event === 'string' ? event : JSON.stringify(event)}\n\n`).join('');

export const beginStream = (response) => response.writeHead(200, { 'content-type': 'text/event-stream' });

export const chatChunk = (content, finish_reason = null) => ({
  choices: [{ index: 0, delta: { content }, finish_reason }],
});

export const lastBody = (vendor) => JSON.parse(vendor.requests.at(-1).body.toString());
