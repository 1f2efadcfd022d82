import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { readSecret } from '@/lib/secret-file';

/** What the demo prints or reuses at every start. It guards nothing real, so it is kept in clear. */
const stateSchema = z.object({
  password: z.string(),
  key: z.string().optional(),
  /** Stored result links name these ports. */
  ports: z.record(z.string(), z.int()),
});

export type DemoState = z.output<typeof stateSchema>;

export async function readDemoState(dataDir: string): Promise<DemoState | undefined> {
  const text = await readSecret(join(dataDir, 'demo.json'));
  return text === undefined ? undefined : stateSchema.parse(JSON.parse(text));
}

export async function writeDemoState(dataDir: string, state: DemoState): Promise<void> {
  const file = join(dataDir, 'demo.json');
  await mkdir(dataDir, { recursive: true });
  await writeFile(`${file}.new`, JSON.stringify(state), { mode: 0o600, flush: true });
  await rename(`${file}.new`, file);
}
