import { Webhook } from 'standardwebhooks';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { type SandboxServer, serveVendor } from '@/lib/sandbox/server';
import { AddressRefused } from '@/lib/tasks/callbacks/address-guard';
import { readCallbackUrl, sendCallback } from '@/lib/tasks/callbacks/send';

const secret = `whsec_${Buffer.alloc(32, 7).toString('base64')}`;
const message = { messageId: 'msg_1', body: '{"task_id":"1"}', secret };
let receiver: SandboxServer;

beforeEach(async () => {
  receiver = await serveVendor({ handle: (_request, response) => void response.end('ok'), errorBody: () => ({}) });
});
afterEach(() => receiver.close());

test('a receiver can verify the signature', async () => {
  await sendCallback({ ...message, url: `${receiver.url}/hook?a=1` }, true);
  const [{ url, headers, body }] = receiver.requests;
  expect(url.search).toBe('?a=1');
  expect(new Webhook(secret).verify(body, headers)).toEqual({ task_id: '1' });
});

test.each(['127.0.0.1', 'localhost', '2130706433', '0x7f.1', '[::ffff:127.0.0.1]'])(
  'loopback spelt as %s is refused before any byte is sent',
  async (host) => {
    const url = readCallbackUrl(`${host}:${new URL(receiver.url).port}/hook`);
    await expect(sendCallback({ ...message, url }, false)).rejects.toThrow(AddressRefused);
    expect(receiver.requests).toEqual([]);
  },
);

test('a redirect is a failure, and is not followed', async () => {
  receiver.inject({ status: 307, headers: { location: `${receiver.url}/elsewhere` } });
  await expect(sendCallback({ ...message, url: receiver.url }, true)).rejects.toThrow('answered 307');
  expect(receiver.requests).toHaveLength(1);
});

test.each(['ftp://localhost/a', 'http://a:b@localhost/', 'http://', 7])('%s is not a callback address', (value) => {
  expect(() => readCallbackUrl(value)).toThrow('callback_url');
});
