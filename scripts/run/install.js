import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './tools.js';

const OLDEST_NODE = { major: 20, minor: 19 };

/**
 * @param {string} file
 * @returns {{ version?: string, packages?: Record<string, { version?: string, optional?: boolean }> }}
 */
function readJson(file) {
  return existsSync(join(ROOT, file)) ? JSON.parse(readFileSync(join(ROOT, file), 'utf8')) : {};
}

/** Installs the locked packages, unless they are all there. */
export function install() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < OLDEST_NODE.major || (major === OLDEST_NODE.major && minor < OLDEST_NODE.minor)) {
    console.error(`Tollgate needs Node ${OLDEST_NODE.major}.${OLDEST_NODE.minor} or later, not ${process.version}.`);
    process.exit(1);
  }
  // npm runs `prepare` as the last step of its own install.
  if (process.env.npm_lifecycle_event === 'prepare') return;
  // npm writes this list last, so an install that was cut short has none.
  const installed = readJson('node_modules/.package-lock.json').packages ?? {};
  const locked = Object.entries(readJson('package-lock.json').packages ?? {});
  if (locked.every(([path, { version, optional }]) => !path || optional || installed[path]?.version === version))
    return;
  console.log('Installing packages…');
  // No install script is needed, and some would download from hosts other than the registry.
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], {
    shell: process.platform === 'win32',
  });
}
