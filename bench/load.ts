import { Client } from 'undici';

/** Where calls go. Connections take turns through `headers`, so a list spreads the calls over users. */
export interface Target {
  name: string;
  url: string;
  headers: Record<string, string>[];
  /** Whole replies with status 200 so far, over all runs. */
  served: number;
}

export interface Work {
  connections: number;
  body: Buffer;
  /** How a whole reply ends. */
  ending: string;
}

export interface Run {
  callsPerSecond: number;
  medianMs: number;
  p99Ms: number;
  failures: number;
}

const TAIL_BYTES = 32;

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN;
}

export const median = (values: number[]) => percentile(values, 0.5);

/** True for a 200 that was read to its proper end. */
export function callOnce(client: Client, headers: Record<string, string>, { body, ending }: Work): Promise<boolean> {
  return new Promise((resolve) => {
    let status = 0;
    let previous: Buffer | undefined;
    let last: Buffer | undefined;
    client.dispatch(
      { method: 'POST', path: '/v1/chat/completions', headers, body },
      {
        onRequestStart() {},
        onResponseStart(_controller, code) {
          status = code;
        },
        onResponseData(_controller, chunk) {
          previous = last;
          last = chunk;
        },
        onResponseEnd() {
          const tail = `${previous?.subarray(-TAIL_BYTES) ?? ''}${last?.subarray(-TAIL_BYTES) ?? ''}`;
          resolve(status === 200 && tail.trimEnd().endsWith(ending));
        },
        onResponseError: () => resolve(false),
      },
    );
  });
}

/** Each connection calls again as soon as it has its reply. Calls in flight at the end finish, so all are counted. */
export async function runLoad(target: Target, work: Work, seconds: number): Promise<Run> {
  const latenciesMs: number[] = [];
  let failures = 0;
  let turn = 0;
  const startMs = performance.now();
  await Promise.all(
    Array.from({ length: work.connections }, async () => {
      const client = new Client(target.url);
      for (let sentMs = startMs; sentMs < startMs + seconds * 1000; sentMs = performance.now()) {
        const headers = target.headers[turn++ % target.headers.length] ?? {};
        if (await callOnce(client, headers, work)) latenciesMs.push(performance.now() - sentMs);
        else failures++;
      }
      await client.destroy();
    }),
  );
  target.served += latenciesMs.length;
  return {
    callsPerSecond: latenciesMs.length / ((performance.now() - startMs) / 1000),
    medianMs: median(latenciesMs),
    p99Ms: percentile(latenciesMs, 0.99),
    failures,
  };
}
