import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ENDPOINTS } from '@/lib/relay/routes';
import { startGateway } from '../../support/gateway';
import { CHAT } from './conversations';
import {
  FUZZING,
  fitting,
  forAll,
  jsonSchemaOf,
  mutationsOf,
  nested,
  oddQuery,
  oddSegment,
  oddValue,
  queryText,
  schemaPaths,
  withValueAt,
} from './generators';
import { NO_POLLS, openShop } from './shop';

const gateway = await startGateway(NO_POLLS);
const shop = await openShop(gateway);
const nameOf = ({ method, path }) => `${method} ${path}`;

const COUNT =
  /^(n|top_n|seconds|duration|index|frame_index|sound_\w+_time|limit|page(Num|Size)|max\w+tokens|candidate_?count)$/i;
const BAD_COUNTS = [-1, 1.5, 1e19, '-1', '1.5', '1e19'];
/** Read outside the endpoints' schemas. */
const LOOSE_FIELDS = [['model'], ['model_name'], ['external_task_id'], ['callback_url'], ['stream']];
const LOOSE_QUERY = ['model_name', 'task_id', 'alt', 'include', 'beta'];

const countsIn = (schema) => schemaPaths(jsonSchemaOf(schema)).filter((path) => COUNT.test(path.at(-1)));

test.each(
  ENDPOINTS.filter(({ body, query }) => countsIn(body ?? query).length > 0).map((each) => [nameOf(each), each]),
)('%s refuses a negative, fractional or huge count by name', async (_name, endpoint) => {
  const { path, body } = shop.validRequest(endpoint);
  const forms = endpoint.bodyTypes?.includes('multipart/form-data') ? [false, true] : [false];
  for (const field of countsIn(endpoint.body ?? endpoint.query)) {
    for (const [count, isForm] of BAD_COUNTS.flatMap((count) => forms.map((isForm) => [count, isForm]))) {
      const spoilt = withValueAt(body, field, count);
      const { status, text } = await (body
        ? shop.send('POST', path, spoilt, { isForm })
        : shop.send('GET', path + queryText(spoilt)));
      expect([count, status, text]).toEqual([count, 400, expect.stringContaining(`${field.join('.')}: `)]);
      expect(shop.vendorCalls).toEqual([]);
    }
  }
});

describe.each(['anthropic', 'gemini'])('a chat that is converted for %s', (type) => {
  const valid = { ...CHAT, model: shop.models[type] };
  const send = (body) => shop.send('POST', '/v1/chat/completions', body);

  test('survives mutations', FUZZING, async () => {
    expect((await send(valid)).status).toBe(200);
    const options = ['stop', 'tool_choice', 'response_format', 'reasoning_effort', 'temperature', 'stream'];
    await forAll(
      type,
      mutationsOf(
        valid,
        options.map((name) => [name]),
      ),
      async (body) => void (await send(body)),
    );
  });

  test('survives over-deep JSON inside a string', async () => {
    await send(withValueAt(valid, ['messages', 2, 'tool_calls', 0, 'function', 'arguments'], nested(20_000)));
    await send(withValueAt(valid, ['messages', 3, 'content'], nested(20_000)));
  });
});

function requestsFor(endpoint, valid) {
  const schema = jsonSchemaOf(endpoint.body);
  const names = [...Object.keys(jsonSchemaOf(endpoint.query).properties ?? {}), ...LOOSE_QUERY];
  const spoilt = [oddQuery(names).map((query) => ({ query: { ...valid.query, ...query } }))];
  if (endpoint.path.includes('{')) {
    const segment = fc.oneof(oddSegment, fc.constantFrom('%', '%ff', '%ed%a0%80', 'a/b'));
    spoilt.push(segment.map((text) => ({ path: endpoint.path.replace(/\{\w+\}/, () => text) })));
  }
  if (valid.body) {
    const mutated = mutationsOf(valid.body, [...schemaPaths(schema), ...LOOSE_FIELDS]).map((body) => ({ body }));
    const generated = fc.oneof(fitting(schema, valid.body), oddValue).map((body) => ({ body }));
    spoilt.push({ arbitrary: mutated, weight: 6 }, { arbitrary: generated, weight: 2 });
  }
  return fc.tuple(fc.constantFrom('', '/api'), fc.oneof(...spoilt));
}

// Deletions go last, since they take away what the other requests name.
const isDeletion = (endpoint) => Number(/delete/i.test(nameOf(endpoint)));
const inOrder = ENDPOINTS.toSorted((a, b) => isDeletion(a) - isDeletion(b));

test.each(inOrder.map((each) => [nameOf(each), each]))(
  '%s survives generated input',
  FUZZING,
  async (name, endpoint) => {
    const valid = shop.validRequest(endpoint);
    const send = (door, { path, query, body, isForm }) =>
      shop.send(endpoint.method, door + path + queryText(query), body, { isForm });
    const { status, text } = await send('', valid);
    expect(status, `The valid request was refused: ${text}`).toBe(200);
    await forAll(
      name,
      requestsFor(endpoint, valid),
      async ([door, change]) => void (await send(door, { ...valid, ...change })),
    );
    expect({}.role).toBeUndefined();
  },
);
