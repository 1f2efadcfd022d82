import { z } from 'zod';
import { type CreateDocumentOptions, createDocument, type ZodOpenApiOperationObject } from 'zod-openapi';
import { SESSION_COOKIE } from '@/lib/auth/session-cookie';
import { CONFIG_SCHEMAS } from '@/lib/pricing/rule-config';
import { ruleInputSchema } from '@/lib/pricing/rule-input';
import type { Endpoint } from '@/lib/relay/endpoint';
import manifest from '@/package.json' with { type: 'json' };
import { CLIENT_SECTIONS, clientOperation } from './client-api';
import { type ManagementRoute, managementOperation } from './management-api';

const SECURITY_SCHEMES = {
  apiKey: { type: 'http', scheme: 'bearer', description: 'A Tollgate API key: `sk-` and 48 letters and digits.' },
  anthropicApiKey: { type: 'apiKey', in: 'header', name: 'x-api-key', description: 'The same key.' },
  geminiApiKey: { type: 'apiKey', in: 'header', name: 'x-goog-api-key', description: 'The same key.' },
  accessToken: { type: 'http', scheme: 'bearer', description: 'A user’s access token, or `ADMIN_TOKEN`.' },
  session: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE, description: 'The console’s own session.' },
} as const;

const DESCRIPTION =
  'The client API takes an API key and speaks the vendors’ own protocols. Its schemas list the fields that Tollgate reads; ' +
  'on model endpoints, other fields pass to the vendor. Each of its paths also answers under `/api`. ' +
  'The management API takes an access token, and `x-role` is the lowest role that may call a route.';

// A rule's config is checked in a second step, once its kind is known, so its own schema shows none of the seven.
const PRICING_CONFIGS = Object.entries(CONFIG_SCHEMAS).map(([title, schema]) => {
  const { $schema: _dialect, ...config } = z.toJSONSchema(schema, { io: 'input' });
  // A `matrix` may stand in for the tiers.
  return { ...config, title, ...(title === 'video_matrix' && { required: [], additionalProperties: true }) };
});

const OPTIONS: CreateDocumentOptions = {
  allowEmptySchema: { custom: true, transform: true, pipe: true, date: true, bigint: true },
  override({ zodSchema, jsonSchema }) {
    // A query has only text, but `z.stringbool()` is a flag to its caller.
    if (zodSchema instanceof z.ZodPipe && zodSchema.out instanceof z.ZodBoolean) jsonSchema.type = 'boolean';
    if (zodSchema === ruleInputSchema.shape.pricingConfig) jsonSchema.anyOf = [...PRICING_CONFIGS, { type: 'string' }];
    if (jsonSchema.enum) jsonSchema.enum = [...new Set(jsonSchema.enum)];
    // These bounds and patterns are zod's own, and say nothing that the type or format does not.
    if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    if (jsonSchema.format) delete jsonSchema.pattern;
  },
};

/** Describes both APIs from the very schemas that check their requests. */
export function openApiDocument(endpoints: readonly Endpoint[], routes: ManagementRoute[]) {
  const client = endpoints.map((endpoint) => ({ ...endpoint, operation: clientOperation(endpoint) }));
  const management = routes.map((route) => ({ ...route, operation: managementOperation(route) }));
  const paths: Record<string, Record<string, ZodOpenApiOperationObject>> = {};
  for (const { method, path, operation } of [...client, ...management]) {
    paths[path] = { ...paths[path], [method.toLowerCase()]: operation };
  }
  const managementSections = [...new Set(management.flatMap(({ operation }) => operation.tags ?? []))].sort();

  return createDocument(
    {
      openapi: '3.1.0',
      info: { title: 'Tollgate', version: manifest.version, description: DESCRIPTION },
      servers: [{ url: '/' }],
      tags: [...CLIENT_SECTIONS, ...managementSections].map((name) => ({ name })),
      paths,
      components: { securitySchemes: SECURITY_SCHEMES },
    },
    OPTIONS,
  );
}
