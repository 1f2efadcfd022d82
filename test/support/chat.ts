import { randomUUID } from 'node:crypto';
import { afterAll } from 'vitest';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { serveVendor } from '@/lib/sandbox/server';

/** At 0.01 USD a call. */
export const CALL_QUOTA = 5000;

const vendors = [];
afterAll(() => Promise.all(vendors.map((vendor) => vendor.close())));

export async function startVendor(sandboxVendor) {
  return vendors[vendors.push(await serveVendor(sandboxVendor)) - 1];
}

/** A sandbox vendor with a channel and a model of its own, priced per call. `chat` calls it through any gateway. */
export async function chatShop(gateway) {
  const vendor = await startVendor(openAiSandbox());
  const model = `model-${randomUUID()}`;
  await gateway.addChannel({ type: 'openai', baseUrl: vendor.url, models: [model] });
  await gateway.admin('PATCH', '/model-prices', { [model]: 0.01 });
  const body = { model, messages: [{ role: 'user', content: 'Hello' }] };
  const chat = (through, { key }) => through.request('POST', '/v1/chat/completions', { token: key, body });
  return { vendor, model, chat };
}
