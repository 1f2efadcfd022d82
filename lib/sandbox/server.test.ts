import { expect, onTestFinished, test } from 'vitest';
import { openAiSandbox } from './openai/vendor';
import { serveVendor } from './server';

test('a vendor is told over HTTP to spoil matching requests, and to stop', async () => {
  const vendor = await serveVendor(openAiSandbox());
  onTestFinished(vendor.close);
  const tell = (method, fault) => fetch(`${vendor.url}/sandbox/faults`, { method, body: JSON.stringify(fault) });
  const listModels = () => fetch(`${vendor.url}/v1/models`, { headers: { authorization: 'Bearer sandbox-key' } });

  await tell('POST', { match: '/chat', status: 500 });
  await tell('POST', { status: 429, headers: { 'retry-after': '30' }, times: 2 });
  const limited = await listModels();
  expect([limited.status, limited.headers.get('retry-after')]).toEqual([429, '30']);

  await tell('DELETE');
  expect((await listModels()).status).toBe(200);
});
