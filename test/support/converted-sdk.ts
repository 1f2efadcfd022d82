import Anthropic from '@anthropic-ai/sdk';
import OpenAI from 'openai';

export const METERED = { input: 1000, cached: 800, output: 520, reasoning: 500 };

/**
 * The official SDKs, joined to a converter without a socket. Each call takes the next of `vendorReplies`:
 * an array of events, a whole reply, or `{ status, text }` for a refusal. `sent` collects what the vendor got.
 */
export function convertedSdks(converter, vendorModel, vendorReplies = []) {
  const sent = [];
  const wire = [];
  async function fetch(_url, init) {
    const conversion = converter.request(JSON.parse(init.body), { model: vendorModel, requestId: 'req_1' });
    const reply = vendorReplies[sent.length];
    sent.push(JSON.parse(JSON.stringify(conversion.body)));
    if (Array.isArray(reply)) {
      const stream = conversion.stream();
      wire.push(reply.map((event) => stream.event(event, {})).join('') + stream.end(METERED));
      return new Response(wire.at(-1), { headers: { 'content-type': 'text/event-stream' } });
    }
    if (!reply.status) return Response.json(conversion.reply(reply, METERED));
    const { status, body } = converter.error(reply.status, reply.text);
    return Response.json(body, { status });
  }
  const options = { apiKey: 'unused', baseURL: 'http://127.0.0.1', maxRetries: 0, fetch };
  return { openai: new OpenAI(options), anthropic: new Anthropic(options), sent, wire };
}

/** The vendor's request as it goes on the wire. */
export function vendorBody(converter, vendorModel, body) {
  return JSON.parse(JSON.stringify(converter.request(body, { model: vendorModel, requestId: 'req_1' }).body));
}

/** `code: message` of the error that converting the request throws. */
export function refusalOf(convert) {
  try {
    convert();
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
  return 'accepted';
}
