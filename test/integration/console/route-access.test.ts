import { expect, test } from 'vitest';
import { ROLE } from '@/lib/auth/roles';
import { webDoor } from '@/lib/relay/doors/web';
import { APP_ROUTES } from '../../support/app-routes';
import { startGateway } from '../../support/gateway';
import { ROUTE_ACCESS } from './route-access';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
const NO_SUCH_ID = '2147483647';
const gateway = await startGateway();
// Closed, sign-up refuses everyone alike.
await gateway.admin('PATCH', '/options', { signUpEnabled: true });

const expectations = Object.entries(ROUTE_ACCESS).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, access]) => ({ method, path, access })),
);

async function withRole(role) {
  const user = await gateway.customer();
  await gateway.admin('PATCH', `/users/${user.id}`, { role });
  return (await gateway.signIn(user)).send;
}

async function withApiKey() {
  const { key } = await gateway.customer();
  return (method, path) => gateway.request(method, path, { token: key });
}

function verdictOf(role, access) {
  if (access === 'public' || role >= ROLE[access]) return 'admitted';
  return role === 0 ? 401 : 403;
}

test('every management route has an expectation, and every expectation a route', async () => {
  const found = [];
  for (const { path, load } of APP_ROUTES) {
    const handlers = await load();
    for (const method of METHODS) if (handlers[method] && handlers[method] !== webDoor) found.push(`${method} ${path}`);
  }
  expect(found.sort()).toEqual(expectations.map(({ method, path }) => `${method} ${path}`).sort());
});

test.each([
  ['an anonymous caller', 0, () => gateway.request],
  ['an API key', 0, withApiKey],
  ['a user', ROLE.user, withRole],
  ['an admin', ROLE.admin, withRole],
])('%s gets in only where expected', async (_name, role, callerOf) => {
  const send = await callerOf(role);
  const wrong = [];
  for (const { method, path, access } of expectations) {
    // With no body and an unknown id, a caller who is let in gets a 200, 400 or 404.
    const { status } = await send(method, path.replace(/\[.+?\]/g, NO_SUCH_ID));
    const seen = [200, 400, 404].includes(status) ? 'admitted' : status;
    if (seen !== verdictOf(role, access)) wrong.push(`${method} ${path} answered ${status}`);
  }
  expect(wrong).toEqual([]);
});
