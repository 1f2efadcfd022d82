import type { ZodOpenApiOperationObject } from 'zod-openapi';
import type { Endpoint } from '@/lib/relay/endpoint';
import { operationId, parametersOf } from './parameters';

/** The first pattern that fits a path names its section. */
const SECTIONS: [RegExp, string][] = [
  [/^\/v1\/messages/, 'Anthropic'],
  [/^\/v1beta\//, 'Gemini'],
  [/^\/kling\//, 'Kling'],
  [/^\/v1\/tasks\//, 'Kling v3'],
  [/^\/v1\/videos/, 'Sora'],
  [/\/dashboard\/|\/quote$/, 'Balance and quotes'],
];
const DEFAULT_SECTION = 'OpenAI';

export const CLIENT_SECTIONS = [DEFAULT_SECTION, ...SECTIONS.map(([, name]) => name)];

const headers = {
  'x-request-id': { description: 'Finds the call in the request log.', schema: { type: 'string' } },
} as const;

export function clientOperation(endpoint: Endpoint): ZodOpenApiOperationObject {
  const { method, path, summary, query, body, bodyTypes = ['application/json'], plan } = endpoint;
  const content = Object.fromEntries(bodyTypes.map((type) => [type, { schema: body }]));
  return {
    operationId: operationId(method, path),
    summary,
    tags: [SECTIONS.find(([pattern]) => pattern.test(path))?.[1] ?? DEFAULT_SECTION],
    security: [{ apiKey: [] }, { anthropicApiKey: [] }, { geminiApiKey: [] }],
    'x-billed': plan !== undefined,
    requestParams: parametersOf(path, { query }),
    requestBody: body && { required: true, content },
    responses: {
      200: { description: 'The reply, in the protocol of this path.', headers },
      default: {
        description:
          'An error, in the protocol of this path: 400 names a field, 401 is a bad key, 403 a barred model or address or too little quota, 429 a rate limit, 503 no channel.',
        headers,
      },
    },
  };
}
