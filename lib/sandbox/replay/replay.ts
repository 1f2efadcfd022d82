import { setImmediate as nextTurn } from 'node:timers/promises';
import { createKey } from '@/lib/accounts/create-key';
import { createUser } from '@/lib/accounts/create-user';
import { SYSTEM } from '@/lib/audit/audit';
import { createChannel } from '@/lib/channels/create-channel';
import { newChannelSchema } from '@/lib/channels/schemas';
import { db } from '@/lib/db/client';
import { messageOf } from '@/lib/errors';
import { savePriceChanges } from '@/lib/price-book/save-changes';
import { type SandboxVendor, serveVendor } from '@/lib/sandbox/server';
import { randomToken } from '@/lib/secrets';
import { fieldsOf, listOf } from '@/lib/vendors/fields';
import { splitAtRandom } from './cuts';
import { type Observed, problemWith } from './judge';
import { isEventStream, type Recording, requestFor } from './recordings';

const SPLIT_RUNS = 3;
const CALL_TIMEOUT_MS = 60_000;
const OPENING_QUOTA = 1e15;
const PRICES = { tiers: [{ min_tokens: 0, max_tokens: 0, input_price: 2, output_price: 10 }] };

/** One delivery of a recording. It has a model and a channel of its own, since an error may rest or disable the key. */
interface Run {
  recording: Recording;
  model: string;
  label: string;
  pieces: Buffer[];
}

interface Result {
  file: string;
  problem: string | undefined;
}

function runsOf(recording: Recording, index: number, seed: string): Run[] {
  return Array.from({ length: 1 + SPLIT_RUNS }, (_, split) => ({
    recording,
    model: `recording-${index}-${split}`,
    label: split === 0 ? 'whole' : `split ${split}`,
    pieces: split === 0 ? [recording.body] : splitAtRandom(recording.body, `${seed} ${recording.file} ${split}`),
  }));
}

function playback(runs: Run[]): SandboxVendor {
  return {
    errorBody: () => ({}),
    async handle({ url }, response) {
      const run = runs.find(({ model }) => url.pathname.startsWith(`/${model}/`));
      if (!run) throw new Error(`No recording is at ${url.pathname}`);
      const contentType = isEventStream(run.recording) ? 'text/event-stream' : 'application/json';
      response.writeHead(run.recording.status, { 'content-type': contentType });
      for (const piece of run.pieces) {
        await new Promise((written) => response.write(piece, written));
        // The gateway shares this event loop, so two turns let it read each piece by itself.
        await nextTurn().then(() => nextTurn());
      }
      response.end();
    },
  };
}

/** Gives every run a channel and a price, and returns the key of a customer who can pay for all. */
async function prepare(runs: Run[], vendorUrl: string): Promise<string> {
  for (const { recording, model } of runs) {
    const { type } = requestFor(recording, model);
    const channel = { name: model, type, baseUrl: `${vendorUrl}/${model}`, keys: [randomToken(24)], models: [model] };
    await createChannel(SYSTEM, newChannelSchema.parse(channel));
  }
  const rules = runs.map(({ model }) => ({ model, modelType: 'Chat' as const, pricingConfig: PRICES }));
  await savePriceChanges(SYSTEM, { rules });
  const user = await createUser(SYSTEM, { username: 'replay', password: randomToken(24), quota: OPENING_QUOTA });
  return (await createKey(SYSTEM, user.id, { name: 'replay' })).key;
}

async function observe({ recording, model }: Run, gatewayUrl: string, key: string): Promise<Observed> {
  const { path, json } = requestFor(recording, model);
  const response = await fetch(gatewayUrl + path, {
    method: 'POST',
    headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
    body: JSON.stringify(json),
    signal: AbortSignal.timeout(CALL_TIMEOUT_MS),
  });
  const body = Buffer.from(await response.arrayBuffer());
  const row = await db().requestLog.findUniqueOrThrow({ where: { id: response.headers.get('x-request-id') ?? '' } });
  const { usageSource } = fieldsOf(row.receipt);
  const { verdict } = fieldsOf(listOf(row.attempts).at(-1));
  return { status: response.status, body, quota: Number(row.quota), usage: row.usage, usageSource, verdict };
}

/** Relays each recording, whole and in pieces, through a gateway that runs in this process on a new database. */
export async function* replayAll(recordings: Recording[], gatewayUrl: string, seed: string): AsyncGenerator<Result> {
  const runs = recordings.flatMap((recording, index) => runsOf(recording, index, seed));
  const vendor = await serveVendor(playback(runs));
  try {
    const key = await prepare(runs, vendor.url);
    for (const recording of recordings) {
      let problem: string | undefined;
      for (const run of runs.filter((each) => each.recording === recording)) {
        const found = await observe(run, gatewayUrl, key).then((seen) => problemWith(recording, seen), messageOf);
        if (found) problem ??= `${run.label}: ${found}`;
      }
      yield { file: recording.file, problem };
    }
  } finally {
    await vendor.close();
  }
}
