import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run, runTool } from './tools.js';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** @param {string[]} commands */
function onPath(commands) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find(existsSync);
}

/** The path of a Chromium: the one in CHROMIUM_PATH, an installed one, or else one that this installs. */
export async function findChromium() {
  const { chromium } = await import('@playwright/test');
  const candidates = [process.env.CHROMIUM_PATH, onPath(COMMANDS), MAC_CHROME, chromium.executablePath()];
  const found = candidates.find((path) => path && existsSync(path));
  if (found) return found;

  console.log('Installing Chromium for the browser tests…');
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    // One unreachable source fails the update, though the others may do.
    spawnSync('apt-get', ['update', '-qq'], { stdio: 'inherit' });
    const isOffered = spawnSync('apt-get', ['install', '--simulate', 'chromium-common']).status === 0;
    if (isOffered) {
      const packages = ['chromium', 'fonts-noto-cjk'];
      run('apt-get', ['install', '-y', '-qq', ...packages], {
        env: { DEBIAN_FRONTEND: 'noninteractive' },
        quiet: true,
      });
      return onPath(COMMANDS);
    }
  }
  runTool('@playwright/test', ['install', 'chromium'], { bin: 'playwright' });
  return chromium.executablePath();
}
