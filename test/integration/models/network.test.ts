import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { readSettings } from '@/lib/settings';
import { startGateway } from '../../support/gateway';
import { beginStream, chatChunk, HELLO, logOf, newModel, scripted, sse } from '../../support/models';

const gateway = await startGateway({
  VENDOR_CONNECT_SECONDS: '2',
  VENDOR_FIRST_BYTE_SECONDS: '2',
  VENDOR_IDLE_SECONDS: '2',
});
const healthy = await gateway.vendor(openAiSandbox());
const silent = await gateway.vendor(scripted(() => {}));
const customer = await gateway.customer();

async function chat(channels, fields = {}) {
  const { model } = await newModel(gateway, channels);
  return customer.post('/v1/chat/completions', { model, messages: HELLO, ...fields });
}

/** A proxy that hands each tunnel request to `handle`. */
async function proxy(handle, onFinished = onTestFinished) {
  const sockets = [];
  const server = createServer()
    .on('connect', handle)
    .on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `127.0.0.1:${server.address().port}`;
}

test('by default a call may think for more than ten minutes', () => {
  const { vendorFirstByteMs, vendorIdleMs } = readSettings({});
  expect(Math.min(vendorFirstByteMs, vendorIdleMs)).toBeGreaterThan(600_000);
});

test.concurrent('a vendor that never answers is a free 504, or fails over', async () => {
  const [alone, backed] = await Promise.all([
    chat([{ vendor: silent }]),
    chat([{ vendor: silent, priority: 1 }, { vendor: healthy }], { stream: true }),
  ]);
  expect(alone).toMatchObject({ status: 504, body: { error: { code: 'vendor_timeout' } } });
  expect(await logOf(alone)).toMatchObject({ outcome: 'failed', quota: 0 });
  expect(await logOf(backed)).toMatchObject({ outcome: 'success', attempts: [{ verdict: 'retryable' }, {}] });
});

test.concurrent('a stream that falls silent ends in a timeout, charged so far', async () => {
  const vendor = await gateway.vendor(scripted((response) => beginStream(response).write(sse(chatChunk('Hi')))));
  const reply = await chat([{ vendor }], { stream: true });
  expect(reply.text).toMatch(/"Hi".*"vendor_timeout"/s);
  expect(await logOf(reply)).toMatchObject({ outcome: 'partial', errorCode: 'vendor_timeout', quota: 8 });
});

test.concurrent('a stream that keeps talking outlives every limit', async () => {
  const vendor = await gateway.vendor(openAiSandbox({ eventDelayMs: 250 }));
  expect(await logOf(await chat([{ vendor }], { stream: true }))).toMatchObject({ outcome: 'success', quota: 62 });
});

test.concurrent('a proxy that never connects fails over', async ({ onTestFinished }) => {
  const proxyUrl = `http://${await proxy(() => {}, onTestFinished)}`;
  const reply = await chat([{ vendor: healthy, proxyUrl, priority: 1 }, { vendor: healthy }]);
  expect(await logOf(reply)).toMatchObject({ outcome: 'success', attempts: [{ verdict: 'retryable' }, {}] });
});

test('only the channel that has a proxy goes through it, with its password', async () => {
  const tunnels = [];
  const { host, port } = new URL(healthy.url);
  const address = await proxy(({ url, headers }, client) => {
    tunnels.push([url, headers['proxy-authorization']]);
    const vendor = connect(Number(port), '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
    client.pipe(vendor.on('error', () => {})).pipe(client);
  });
  expect((await chat([{ vendor: healthy }])).status).toBe(200);
  expect(tunnels).toEqual([]);
  expect((await chat([{ vendor: healthy, proxyUrl: `http://ops:p%40ss@${address}` }])).status).toBe(200);
  expect(tunnels).toEqual([[host, `Basic ${btoa('ops:p@ss')}`]]);
});

test("a proxy's refusal is a 502 that names no address", async () => {
  const address = await proxy((_request, client) => client.end('HTTP/1.1 407 Who are you\r\n\r\n'));
  const reply = await chat([{ vendor: healthy, proxyUrl: `http://${address}` }]);
  expect(reply).toMatchObject({ status: 502, body: { error: { message: 'The vendor could not be reached.' } } });
});
