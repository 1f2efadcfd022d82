#!/usr/bin/env node
import { Command } from 'commander';
import { ADMIN_USERNAME } from '@/lib/auth/roles';
import { SetupError } from '@/lib/settings';
import manifest from '@/package.json' with { type: 'json' };

// Each command loads its own code, so that only the demo and the replay ever load the sandbox.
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

program
  .command('check')
  .description('Prove that every balance follows from the ledger')
  .action(async () => (await import('@/cli/check')).check());

program
  .command('backup')
  .description('Copy all data into one file, also while Tollgate is running')
  .argument('[file]', 'A file, or a folder for a file named by the time', '.')
  .option('--with-secret-key', 'Put SECRET_KEY in the file, so that a restore needs nothing else')
  .option('--force', 'Replace the file if it exists')
  .action(async (file, options) => (await import('@/cli/backup')).backup(file, options));

program
  .command('restore')
  .description('Load a backup into DATA_DIR or DATABASE_URL, while Tollgate is stopped')
  .argument('<file>', 'A file written by `tollgate backup`')
  .option('--force', 'Replace the data that is there')
  .option('--new-secret-key', 'Go on without the backup’s SECRET_KEY, giving up its vendor keys')
  .action(async (file, options) => (await import('@/cli/restore')).restore(file, options));

program
  .command('reset-password')
  .description('Give a user a new password and print it')
  .argument('[username]', 'Whose password', ADMIN_USERNAME)
  .option('--stdin', 'Read the password from standard input instead')
  .action(async (username, options) => (await import('@/cli/reset-password')).resetPassword(username, options));

program
  .command('replay')
  .description('Relay recorded vendor replies through a scratch gateway, and check what it passes on and meters')
  .argument('<folder>', 'Holds index.json and the replies that it lists')
  .option('--seed <text>', 'Split the replies at the same points as an earlier run')
  .action(async (folder, options) => (await import('@/cli/replay')).replay(folder, options));

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exitCode = 1;
}
// Next keeps timers of its own, so the process would not end by itself.
process.stdout.write('', () => process.exit());
