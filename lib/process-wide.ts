const STORE = Symbol.for('tollgate.processWide');
const host: typeof globalThis & { [STORE]?: Map<string, unknown> } = globalThis;
host[STORE] ??= new Map();
const store = host[STORE];

/**
 * A getter for one lazily made value per process. Next bundles its own copy of each module, so a plain
 * module variable would give the two doors separate pools and caches.
 */
export function processWide<T>(name: string, create: () => T): () => T {
  return () => {
    if (!store.has(name)) store.set(name, create());
    return store.get(name) as T;
  };
}
