import asyncHooks from 'node:async_hooks';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { pauseContextsWhenIdle } from './async-context';

test('a context lasts as long as its request, is paused only once none is open, and works again afterwards', async () => {
  const original = asyncHooks.AsyncLocalStorage;
  const pausing = pauseContextsWhenIdle();
  const storage = new asyncHooks.AsyncLocalStorage();
  const disable = vi.spyOn(storage, 'disable');
  const server = createServer(
    pausing(async ({ url }, response) => {
      // The slow reply outlives its handler, a quicker request, and the wait before a pause.
      storage.run(url, () => sleep(url === '/slow' ? 700 : 0).then(() => response.end(storage.getStore())));
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    Object.defineProperty(asyncHooks, 'AsyncLocalStorage', { value: original });
  });
  const get = async (path) => (await fetch(`http://127.0.0.1:${server.address().port}${path}`)).text();

  expect(await Promise.all([get('/slow'), get('/quick')])).toEqual(['/slow', '/quick']);
  await vi.waitFor(() => expect(disable).toHaveBeenCalled(), { timeout: 10_000 });
  expect(await get('/again')).toBe('/again');
});
