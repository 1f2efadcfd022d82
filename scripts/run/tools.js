import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const NO_TELEMETRY = { NEXT_TELEMETRY_DISABLED: '1', CHECKPOINT_DISABLE: '1' };

/** @typedef {{ env?: Record<string, string | undefined>, shell?: boolean, quiet?: boolean }} Options */

/**
 * Runs a program in the project's folder, and ends this process if it fails. A quiet one is shown only then.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} options
 */
export function run(program, args, { env, shell, quiet } = {}) {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd: ROOT,
    env: { ...process.env, ...NO_TELEMETRY, ...env },
    stdio: quiet ? 'pipe' : 'inherit',
    maxBuffer: 2 ** 28,
    shell,
  });
  if (status === 0) return;
  console.error(`${stdout ?? ''}${stderr ?? ''}Failed: ${[program, ...args].join(' ')} ${error?.message ?? ''}`);
  process.exit(status ?? 1);
}

/**
 * Runs the command of an installed package.
 * @param {string} name
 * @param {string[]} args
 * @param {Options & { bin?: string }} options
 */
export function runTool(name, args, { bin = name.split('/').at(-1), ...options } = {}) {
  const folder = join(ROOT, 'node_modules', name);
  /** @type {{ bin: Record<string, string> }} */
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  run(process.execPath, [join(folder, manifest.bin[bin ?? name] ?? ''), ...args], options);
}
