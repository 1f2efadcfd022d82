import asyncHooks, { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Leaves time for what a request started without awaiting it. */
const LINGER_MS = 250;

/**
 * Before Node 24, an `AsyncLocalStorage` that has run once slows every promise of the process for good, which costs
 * a relayed call a third of its time. Next and React use several, so these are switched off while Next has no request;
 * each switches itself on again when it next runs. Call this before importing Next, and wrap its handler in the result.
 */
export function pauseContextsWhenIdle(): (handler: Handler) => Handler {
  const running = new Set<AsyncLocalStorage<unknown>>();
  class Pausable<Store> extends AsyncLocalStorage<Store> {
    override run<Result, Args extends unknown[]>(store: Store, work: (...args: Args) => Result, ...args: Args): Result {
      running.add(this);
      return super.run(store, work, ...args);
    }
  }
  Object.defineProperty(asyncHooks, 'AsyncLocalStorage', { value: Pausable });

  let openRequests = 0;
  const pause = setTimeout(() => {
    if (openRequests > 0) return;
    for (const storage of running) storage.disable();
    running.clear();
  }, LINGER_MS).unref();

  return (handler) => async (request, response) => {
    openRequests++;
    const closed = once(response, 'close').catch(() => undefined);
    try {
      await handler(request, response);
    } finally {
      void closed.then(() => --openRequests === 0 && pause.refresh());
    }
  };
}
