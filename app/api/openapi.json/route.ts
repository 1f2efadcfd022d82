import { type Route, route } from '@/lib/http/route';
import { openApiDocument } from '@/lib/openapi/document';
import { managementRoutes } from '@/lib/openapi/management-api';
import { ENDPOINTS } from '@/lib/relay/routes';

// The bundler finds the routes, so a new one is documented by existing. Signing in follows next-auth's protocol.
const modules = import.meta.glob<Record<string, unknown>>(
  ['/app/api/**/route.ts', '!/app/api/auth/**', '!/app/api/openapi.json/**'],
  { eager: true },
);

let json: string | undefined;

export const GET: Route<Response> = route({
  access: 'public',
  summary: 'This OpenAPI document',
  handle() {
    const routes = managementRoutes({ ...modules, '/app/api/openapi.json/route.ts': { GET } });
    json ??= JSON.stringify(openApiDocument(ENDPOINTS, routes));
    return new Response(json, { headers: { 'content-type': 'application/json', 'access-control-allow-origin': '*' } });
  },
});
