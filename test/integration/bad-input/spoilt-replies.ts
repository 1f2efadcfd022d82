import fc from 'fast-check';
import { stringifyJson } from '@/lib/http/json';
import { tryParseJson } from '@/lib/vendors/fields';
import { mutationsOf, nested, oddValue } from './generators';

/** Without 401, 402 and 429, which rightly take the vendor key out of service. */
const ODD_STATUSES = [201, 204, 302, 400, 404, 500, 503, 999];
const TYPES = ['application/json', 'text/event-stream', 'text/html', 'audio/mpeg', 'ä; x="é"', ''];

function spoiltJson(text) {
  const value = tryParseJson(text);
  return (value === undefined ? oddValue : mutationsOf(value)).map(stringifyJson);
}

/** The stream with one event spoilt, left out or repeated. */
function spoiltEvents(text) {
  const parts = text.split(/(?<=^data: )(\{.*)$/m);
  const events = parts.flatMap((_part, index) => (index % 2 === 1 ? index : []));
  return fc.constantFrom(...events).chain((at) => {
    const repeated = `${parts[at]}\n\ndata: ${parts[at]}`;
    return fc
      .oneof({ arbitrary: spoiltJson(parts[at]), weight: 4 }, fc.constantFrom('', repeated))
      .map((event) => parts.with(at, event).join(''));
  });
}

/** Malformed versions of a vendor's good reply: `{ status, type, body }`. */
export function spoiltReplies(goodText) {
  const isEvents = /^data: \{/m.test(goodText);
  const type = isEvents ? 'text/event-stream' : 'application/json';
  const mutated = isEvents ? spoiltEvents(goodText) : spoiltJson(goodText);
  const garbled = fc.oneof(
    fc.nat(goodText.length).map((length) => goodText.slice(0, length)),
    fc.uint8Array(),
    fc.constantFrom('', 'null', '<html>', nested(20_000), `\ufeff${goodText}`),
  );
  const error = mutationsOf({ code: 1, message: 'No', error: { message: 'No', code: 'no', type: 'no' } });
  return fc.oneof(
    { arbitrary: mutated.map((body) => ({ type, body })), weight: 4 },
    garbled.map((body) => ({ type, body })),
    fc.record({
      status: fc.constantFrom(200, ...ODD_STATUSES),
      type: fc.constantFrom(...TYPES),
      body: fc.oneof(error.map(stringifyJson), garbled, fc.constant(goodText)),
    }),
  );
}
