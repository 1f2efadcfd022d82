/** How long a query that is normally instant may take before the database counts as unreachable. */
const QUICK_QUERY_MS = 5000;

/** Fails like a lost connection when a frozen or unreachable server leaves a quick read unanswered. */
export function withinDeadline<T>(read: PromiseLike<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const silence = () => reject(Object.assign(new Error('The database did not answer'), { code: 'ETIMEDOUT' }));
    const timer = setTimeout(silence, QUICK_QUERY_MS);
    Promise.resolve(read)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
