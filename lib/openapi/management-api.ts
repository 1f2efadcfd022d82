import { z } from 'zod';
import type { ZodOpenApiOperationObject } from 'zod-openapi';
import type { Route } from '@/lib/http/route';
import { operationId, parametersOf } from './parameters';

export interface ManagementRoute {
  method: string;
  path: string;
  definition: Route<unknown>['definition'];
}

const DOWNLOAD = /\/(export|content|openapi\.json)$/;

const success = z.object({ success: z.literal(true), message: z.string(), data: z.unknown() }).meta({ id: 'Success' });

const failure = z
  .object({
    success: z.literal(false),
    message: z.string(),
    data: z.null(),
    code: z.string().describe('Such as `invalid_request`, `forbidden` or `stale_version`.'),
    issues: z.array(z.object({ path: z.string(), message: z.string() })).describe('The fields at fault, if any.'),
  })
  .meta({ id: 'Failure' });

function isRoute(value: unknown): value is Route<unknown> {
  return typeof value === 'function' && 'definition' in value;
}

/** The management routes among the modules of app/api, which are keyed by their files. */
export function managementRoutes(modules: Record<string, Record<string, unknown>>): ManagementRoute[] {
  return Object.entries(modules).flatMap(([file, exported]) => {
    const path = file.replace(/^\/app|\/route\.ts$/g, '').replace(/\[(\w+)\]/g, '{$1}');
    return Object.entries(exported).flatMap(([method, handler]) =>
      isRoute(handler) ? [{ method, path, definition: handler.definition }] : [],
    );
  });
}

/** Such as `Admin: request logs`. */
function sectionOf(path: string): string {
  const [, , area, noun = 'self'] = path.split('/');
  if (area !== 'admin' && area !== 'user') return 'General';
  return `${area === 'admin' ? 'Admin' : 'User'}: ${noun.replaceAll('-', ' ')}`;
}

export function managementOperation({ method, path, definition }: ManagementRoute): ZodOpenApiOperationObject {
  const { access, summary, params, query, body, fileTypes } = definition;
  const file = { schema: { type: 'string', format: 'binary' } } as const;
  const content = body
    ? { 'application/json': { schema: body } }
    : fileTypes && Object.fromEntries(fileTypes.map((type) => [type, file]));
  return {
    operationId: operationId(method, path),
    summary,
    tags: [sectionOf(path)],
    security: access === 'public' ? [] : [{ accessToken: [] }, { session: [] }],
    'x-role': access,
    requestParams: parametersOf(path, { params, query }),
    requestBody: content && { required: true, content },
    responses: {
      200: DOWNLOAD.test(path)
        ? { description: 'The file itself.', content: { '*/*': file } }
        : { description: '`{success: true, message, data}`', content: { 'application/json': { schema: success } } },
      default: {
        description: '`{success: false, message, code, issues}`, with a matching HTTP status.',
        content: { 'application/json': { schema: failure } },
      },
    },
  };
}
