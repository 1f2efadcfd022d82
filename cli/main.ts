#!/usr/bin/env node
import { Command } from 'commander';
import { SetupError } from '@/lib/settings';
import manifest from '@/package.json' with { type: 'json' };

// Each command loads its own code, so that only the demo ever loads the sandbox.
const program = new Command('tollgate').description(manifest.description).version(manifest.version);

program
  .command('start')
  .description('Serve the gateway and its console')
  .action(async () => (await import('@/cli/start')).start());

program
  .command('demo')
  .description('Serve a demo with simulated vendors, from the folder demo in DATA_DIR')
  .option('--dev', 'Compile pages on demand, for work on the console')
  .action(async (options) => (await import('@/cli/demo')).demo(options));

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exitCode = 1;
}
// Next keeps timers of its own, so the process would not end by itself.
process.stdout.write('', () => process.exit());
