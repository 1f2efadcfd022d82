// Every npm script comes here, so that each works in a fresh clone. Only Node's own modules exist at first.
import { build, bundle, bundleCommand, generateClient } from './run/build.js';
import { findChromium } from './run/chromium.js';
import { install } from './run/install.js';
import { run, runTool } from './run/tools.js';

const [task = 'help', ...args] = process.argv.slice(2);

/**
 * Runs the command in this very process, so that a signal to it reaches the gateway.
 * @param {string[]} commandArgs
 */
async function tollgate(...commandArgs) {
  process.argv.splice(2, Infinity, ...commandArgs, ...args);
  await import(new URL('../dist/cli.js', import.meta.url).href);
}

async function test() {
  await generateClient();
  runTool('@biomejs/biome', ['check', '--error-on-warnings', '.']);
  runTool('typescript', ['--noEmit'], { bin: 'tsc' });
  const env = { CHROMIUM_PATH: await findChromium() };
  await build();
  runTool('vitest', ['run']);
  runTool('@playwright/test', ['test'], { bin: 'playwright', env });
}

async function faults() {
  await build();
  runTool('vitest', ['run', 'fault-run'], { env: { FAULT_BLOWS: process.env.FAULT_BLOWS ?? '40' } });
}

async function tour() {
  const env = { CHROMIUM_PATH: await findChromium({ headed: args.includes('--headed') }) };
  await build();
  runTool('@playwright/test', ['test', '--config', 'e2e/tour', ...args], { bin: 'playwright', env });
}

async function bench() {
  await build();
  await bundle(['bench/main.ts', 'bench/servers/*.ts'], '.bench/dist');
  run(process.execPath, ['.bench/dist/main.js', ...args]);
}

install();
if (task === 'test') await test();
else if (task === 'faults') await faults();
else if (task === 'tour') await tour();
else if (task === 'bench') await bench();
else if (task === 'build') await build();
else if (task === 'dev') {
  await bundleCommand();
  await tollgate('demo', '--dev');
} else {
  // The other commands show no console, so they need not wait for one to be built.
  await (task === 'start' || task === 'demo' ? build() : bundleCommand());
  await tollgate(task);
}
