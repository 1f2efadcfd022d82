import fc from 'fast-check';
import { expect, test } from 'vitest';
import { issueAccessToken } from '@/lib/accounts/access-token';
import { db } from '@/lib/db/client';
import { stringifyJson } from '@/lib/http/json';
import { ADMIN_TOKEN } from '../../support/api-client';
import { APP_ROUTES } from '../../support/app-routes';
import { startGateway } from '../../support/gateway';
import { CHAT_RULE, HELLO } from '../../support/models';
import {
  dialingOnly,
  FUZZING,
  fitting,
  forAll,
  jsonSchemaOf,
  mutationsOf,
  oddQuery,
  oddSegment,
  oddValue,
  queryText,
  schemaPaths,
} from './generators';
import { NO_POLLS, openShop } from './shop';

const gateway = await startGateway(NO_POLLS);
const shop = await openShop(gateway);
await gateway.admin('PATCH', '/options', { signUpEnabled: true });
const { token: accessToken } = await issueAccessToken(shop.user);
const victim = await gateway.customer();
const { sora } = shop.tasks;

/** Fields that must name something real, or a request is refused before it gets far. */
const KNOWN = {
  baseUrl: shop.ownUrl,
  path: '/v1/chat/completions',
  body: { model: shop.models.openai, messages: HELLO },
  keyId: shop.user.keyId,
  ...CHAT_RULE,
};

function knownId(path) {
  if (path.includes('/tasks/')) return sora.id;
  if (path.includes('/request-logs/')) return sora.requestId;
  if (path.startsWith('/api/user/keys')) return shop.user.keyId;
  if (path.startsWith('/api/admin/keys')) return victim.keyId;
  return path.includes('/users/') ? victim.id : 1;
}

const routes = [];
for (const { path, load } of APP_ROUTES) {
  for (const [method, handler] of Object.entries(await load())) {
    if (handler?.definition) routes.push([`${method} ${path}`, { method, path, ...handler.definition }]);
  }
}
// Deletions go last, and so does a new password, since they take away what the other requests need.
const lateness = ([name]) => Number(name.startsWith('DELETE')) + 2 * Number(name.includes('user/password'));
routes.sort((a, b) => lateness(a) - lateness(b));

function requestsFor({ path, query, body, fileTypes }) {
  const [querySchema, bodySchema] = [query, body].map(jsonSchemaOf);
  const names = Object.keys(querySchema.properties ?? {});
  const mostly = (usual, odd) => fc.oneof({ arbitrary: usual, weight: 3 }, odd);
  // All filters at once would nearly always hold one that is refused.
  const filters = fc
    .tuple(fitting(querySchema, {}), fc.subarray(names, { maxLength: Math.min(names.length, 3) }))
    .map(([all, some]) =>
      Object.fromEntries([...some, ...(querySchema.required ?? [])].map((name) => [name, all[name]])),
    );
  const fits = fitting(bodySchema, KNOWN);
  const mutated = fits.chain((value) => mutationsOf(value, schemaPaths(bodySchema)));
  const file = fc.oneof(mutationsOf({ ModelRatio: { a: 1 }, ModelPrice: { b: 0.1 } }), fc.uint8Array());
  return fc.record({
    id: path.includes('[') ? mostly(fc.constant(knownId(path)), oddSegment) : fc.constant(''),
    query: query ? mostly(filters, oddQuery(names)) : fc.constant({}),
    body: body ? mostly(fc.oneof(fits, mutated), oddValue) : fileTypes ? file : fc.constant(undefined),
  });
}

const books = () => db().user.aggregate({ _sum: { quota: true, heldQuota: true, usedQuota: true } });
const takesInput = ([, { params, query, body }]) => params || query || body;

test.each(routes.filter(takesInput))('%s survives generated input', FUZZING, async (name, route) => {
  const token = route.access === 'user' ? accessToken : ADMIN_TOKEN;
  await forAll(name, requestsFor(route), async ({ id, query, body: fields }) => {
    const url = route.path.replace(/\[\w+\]/g, () => id) + queryText(query);
    const isRaw = fields === undefined || fields instanceof Uint8Array;
    const body = isRaw ? fields : stringifyJson(dialingOnly(shop.ownUrl, fields));
    const before = await books();
    const { status, text } = await gateway.request(route.method, url, { token, body });
    expect([401, 500], text.slice(0, 300)).not.toContain(status);
    if (status >= 400) expect(await books()).toEqual(before);
  });
  expect({}.role).toBeUndefined();
});
