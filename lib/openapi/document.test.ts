import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GET } from '@/app/api/openapi.json/route';
import { ENDPOINTS } from '@/lib/relay/routes';

const response = await GET(new Request('http://127.0.0.1/api/openapi.json'), { params: Promise.resolve({}) });
const document = await response.json();
const operations = Object.entries(document.paths).flatMap(([path, byMethod]) =>
  Object.entries(byMethod).map(([method, operation]) => ({
    ...operation,
    path,
    name: `${method.toUpperCase()} ${path}`,
  })),
);

/** Read from the files' text, so that it does not share a blind spot with the generator. */
function routesOnDisk() {
  const files = readdirSync('app/api', { recursive: true }).map((file) => file.replaceAll('\\', '/'));
  // Catch-all folders hold the client API's second door, and next-auth.
  return files
    .filter((file) => /(^|\/)route\.\w+$/.test(file) && !file.includes('[...'))
    .flatMap((file) => {
      const path = `/api/${file}`.replace(/\/route\.\w+$/, '').replace(/\[(\w+)\]/g, '{$1}');
      const exports = readFileSync(`app/api/${file}`, 'utf8').match(/^export .*/gm);
      const methods = exports.join(' ').match(/\b(GET|POST|PUT|PATCH|DELETE)\b/g) ?? ['NO METHOD'];
      return [...new Set(methods)].map((method) => `${method} ${path}`);
    });
}

test('the document has every route of both APIs, and no other', () => {
  const served = [...ENDPOINTS.map(({ method, path }) => `${method} ${path}`), ...routesOnDisk()];
  expect(operations.map(({ name }) => name).sort()).toEqual(served.sort());
});

test('every operation has an id of its own, a summary, a known section and its path parameters', () => {
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
  for (const { name, path, summary, tags, parameters = [] } of operations) {
    expect(summary, name).toBeTruthy();
    expect(document.tags, name).toContainEqual({ name: tags[0] });
    const declared = parameters.filter((parameter) => parameter.in === 'path').map((parameter) => parameter.name);
    expect(declared, name).toEqual(path.match(/(?<=\{)\w+/g) ?? []);
  }
});

test('every query schema gives parameters, and every client POST a body', () => {
  const byName = new Map(operations.map((operation) => [operation.name, operation]));
  for (const { method, path, query } of ENDPOINTS) {
    const { name, parameters, requestBody } = byName.get(`${method} ${path}`);
    if (query) expect(parameters, name).toContainEqual(expect.objectContaining({ in: 'query' }));
    if (method === 'POST') expect(requestBody, name).toBeDefined();
  }
});

test('every reference leads somewhere', () => {
  const references = new Set(JSON.stringify(document).match(/(?<="\$ref":"#\/)[^"]+/g));
  expect(references.size).toBeGreaterThan(0);
  for (const reference of references) expect(document).toHaveProperty(reference.split('/'));
});

test('fields, limits and access come from the schemas and definitions', () => {
  const { post: createUser } = document.paths['/api/admin/users'];
  expect(createUser).toMatchObject({ 'x-role': 'admin', security: [{ accessToken: [] }, { session: [] }] });
  expect(createUser.requestBody.content['application/json'].schema).toMatchObject({
    required: ['username', 'password'],
    properties: { password: { type: 'string', minLength: 8 } },
  });
  expect(document.paths['/api/admin/prices/import'].post.parameters).toContainEqual(
    expect.objectContaining({ name: 'apply', schema: expect.objectContaining({ type: 'boolean' }) }),
  );
  const rule = document.paths['/api/admin/billing-rules'].post.requestBody.content['application/json'].schema;
  expect(rule.properties.pricingConfig.anyOf).toContainEqual(
    expect.objectContaining({ title: 'per_image', required: ['price_per_image'] }),
  );
  expect(document.paths['/api/health'].get.security).toEqual([]);
  expect(document.paths['/v1/chat/completions'].post['x-billed']).toBe(true);
  expect(document.paths['/v1/quote'].post['x-billed']).toBe(false);
});
