/** Resolves at the first request to stop. Later ones are ignored, because npm passes on a Ctrl-C that we also get. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
    // A closed terminal or pipe must not end the process before its calls have settled.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  });
}
