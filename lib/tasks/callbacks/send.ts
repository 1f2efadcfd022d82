import { isIP } from 'node:net';
import { Webhook } from 'standardwebhooks';
import { Client } from 'undici';
import { invalidField } from '@/lib/errors';
import { AddressRefused, guardedLookup, mayDial } from '@/lib/tasks/callbacks/address-guard';

const TIMEOUT_MS = 10_000;
const MAX_URL_LENGTH = 2048;

/** Reads a client's `callback_url`. One with no scheme means http. */
export function readCallbackUrl(value: unknown, field = 'callback_url'): string | undefined {
  if (value === undefined) return undefined;
  const text = typeof value === 'string' && value.length <= MAX_URL_LENGTH ? value.trim() : '';
  const full = /^[a-z][a-z\d+.-]*:\/\//i.test(text) ? text : `http://${text}`;
  const url = URL.canParse(full) ? new URL(full) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw invalidField(field, 'Must be an http or https URL, with no user name or password');
  }
  return url.href;
}

interface Callback {
  url: string;
  /** The same on every attempt, so that the receiver can drop a repeat. */
  messageId: string;
  body: string;
  secret: string;
}

/** One attempt, signed as Standard Webhooks says. Throws unless the answer is a 2xx; a redirect is not followed. */
export async function sendCallback({ url, messageId, body, secret }: Callback, allowPrivate: boolean): Promise<void> {
  const { origin, hostname, pathname, search } = new URL(url);
  // A literal address is dialled without a lookup.
  const literal = hostname.replace(/^\[|\]$/g, '');
  if (isIP(literal) && !mayDial(literal, allowPrivate)) throw new AddressRefused(literal);

  const now = new Date();
  const client = new Client(origin, { connect: { lookup: guardedLookup(allowPrivate), timeout: TIMEOUT_MS } });
  try {
    const reply = await client.request({
      method: 'POST',
      path: pathname + search,
      body,
      signal: AbortSignal.timeout(TIMEOUT_MS),
      headers: {
        'content-type': 'application/json',
        'user-agent': 'Tollgate',
        'webhook-id': messageId,
        'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
        'webhook-signature': new Webhook(secret).sign(messageId, now, body),
      },
    });
    // The body is never read, so a receiver cannot hold us with it.
    reply.body.on('error', () => {}).destroy();
    if (reply.statusCode >= 300) throw new Error(`The receiver answered ${reply.statusCode}`);
  } finally {
    await client.destroy();
  }
}
