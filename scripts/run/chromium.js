import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run, runTool } from './tools.js';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
/** It has no window, and runs the tests a quarter faster. */
const HEADLESS_SHELL = 'chromium-headless-shell';
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** @param {string[]} commands */
function onPath(commands) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find(existsSync);
}

/** @param {string} name */
const isOffered = (name) => spawnSync('apt-get', ['install', '--simulate', name]).status === 0;

/** The path of a Chromium: the one in CHROMIUM_PATH, an installed one, or else one that this installs. */
export async function findChromium({ headed = false } = {}) {
  const commands = headed ? COMMANDS : [HEADLESS_SHELL, ...COMMANDS];
  const { chromium } = await import('@playwright/test');
  const candidates = [process.env.CHROMIUM_PATH, onPath(commands), MAC_CHROME, chromium.executablePath()];
  const found = candidates.find((path) => path && existsSync(path));
  if (found) return found;

  console.log('Installing Chromium for the browser tests…');
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    // One unreachable source fails the update, though the others may do.
    spawnSync('apt-get', ['update', '-qq'], { stdio: 'inherit' });
    // Ubuntu's chromium is only a pointer to a snap, and has no such package.
    if (isOffered('chromium-common')) {
      const packages = [!headed && isOffered(HEADLESS_SHELL) ? HEADLESS_SHELL : 'chromium', 'fonts-noto-cjk'];
      run('apt-get', ['install', '-y', '-qq', ...packages], {
        env: { DEBIAN_FRONTEND: 'noninteractive' },
        quiet: true,
      });
      return onPath(commands);
    }
  }
  runTool('@playwright/test', ['install', 'chromium'], { bin: 'playwright' });
  return chromium.executablePath();
}
