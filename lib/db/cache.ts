import { LRUCache } from 'lru-cache';
import { withinDeadline } from '@/lib/db/deadline';
import { processWide } from '@/lib/process-wide';

/**
 * In-memory caches of rarely changed rows. A table's `notify_change('<topic>')` trigger drops the caches of
 * that topic on every instance. While notifications are not known to arrive, entries last half a second.
 */
const BACKSTOP_MS = 60_000;
const UNWATCHED_MS = 500;
const MAX_ENTRIES = 50_000;

interface Entry {
  loadedAtMs: number;
  value: Promise<unknown>;
}

const state = processWide('cache', () => ({ watchedUntilMs: 0, byTopic: new Map<string, Set<{ clear(): void }>>() }));

/** Caches `load` by its argument. Failures and `undefined` are not kept. `name` is unique in the project. */
export function cachedBy<T>(topic: string, name: string, load: (key: string) => Promise<T>) {
  const entriesOf = processWide(`cache.${name}`, () => {
    const entries = new LRUCache<string, Entry>({ maxSize: MAX_ENTRIES, sizeCalculation: () => 1 });
    state().byTopic.set(topic, (state().byTopic.get(topic) ?? new Set()).add(entries));
    return entries;
  });
  return (key: string): Promise<T> => {
    const entries = entriesOf();
    const nowMs = performance.now();
    const lifeMs = nowMs < state().watchedUntilMs ? BACKSTOP_MS : UNWATCHED_MS;
    const found = entries.get(key);
    if (found && nowMs - found.loadedAtMs < lifeMs) return found.value as Promise<T>;

    const value = withinDeadline(load(key));
    const forget = () => entries.peek(key)?.value === value && entries.delete(key);
    entries.set(key, { loadedAtMs: nowMs, value });
    value.then((loaded) => loaded === undefined && forget(), forget);
    return value;
  };
}

/** The one cached value of a topic. */
export function cached<T>(topic: string, load: () => Promise<T>): () => Promise<T> {
  const read = cachedBy(topic, topic, load);
  return () => read('');
}

/** Drops the caches of one topic, or of all. */
export function dropCaches(topic?: string): void {
  for (const [cachedTopic, caches] of state().byTopic) {
    if (topic === undefined || topic === cachedTopic) for (const cache of caches) cache.clear();
  }
}

export function trustCachesUntil(timeMs: number): void {
  state().watchedUntilMs = timeMs;
}
