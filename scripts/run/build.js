import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeBuildPortable } from './portable-build.js';
import { ROOT, runTool } from './tools.js';

const COMMAND_SOURCES = ['cli', 'lib', 'prisma/schema', 'scripts/run/build.js', 'package.json', 'package-lock.json'];
const CONSOLE_SOURCES = [
  ...['app', 'components', 'lib', 'messages', 'prisma/schema', 'package-lock.json'],
  ...['next.config.js', 'postcss.config.mjs', 'proxy.ts', 'instrumentation.ts', 'instrumentation-client.ts'],
];

/** @param {string[]} sources */
function fingerprintOf(sources) {
  const hash = createHash('sha256');
  for (const source of sources.map((path) => join(ROOT, path))) {
    const names = statSync(source).isDirectory() ? readdirSync(source, { recursive: true, encoding: 'utf8' }) : [''];
    for (const name of names.filter((name) => !/\.test\.|generated[\\/]/.test(name)).sort()) {
      if (statSync(join(source, name)).isFile()) hash.update(name).update(readFileSync(join(source, name)));
    }
  }
  return hash.digest('hex');
}

/**
 * Makes a folder of output, unless it was made from these very sources. Contents count, not times, which git resets.
 * @param {string} output
 * @param {string[]} sources
 * @param {() => unknown} make
 */
async function whenStale(output, sources, make) {
  const stamp = join(ROOT, output, 'sources.sha256');
  const fingerprint = fingerprintOf(sources);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint) return;
  rmSync(stamp, { force: true });
  await make();
  writeFileSync(stamp, fingerprint);
}

export function generateClient() {
  // Generating needs no schema engine, but Prisma would download one unless this names an executable.
  const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  return whenStale('lib/db/generated', ['prisma/schema', 'package-lock.json'], () =>
    runTool('prisma', ['generate'], { env, quiet: true }),
  );
}

/**
 * Bundles the project's own modules for Node, and leaves packages as imports.
 * @param {Record<string, string> | string[]} entryPoints
 * @param {string} outdir
 */
export async function bundle(entryPoints, outdir) {
  const esbuild = await import('esbuild');
  rmSync(join(ROOT, outdir), { recursive: true, force: true });
  await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints,
    entryNames: '[name]',
    outdir,
    bundle: true,
    splitting: true,
    packages: 'external',
    // Next has no export map, so Node wants its files by their full names.
    alias: { 'next/server': 'next/server.js' },
    platform: 'node',
    format: 'esm',
    target: 'node20',
  });
}

export async function bundleCommand() {
  await generateClient();
  await whenStale('dist', COMMAND_SOURCES, () => bundle({ cli: 'cli/main.ts' }, 'dist'));
}

export async function build() {
  await bundleCommand();
  await whenStale('.next', CONSOLE_SOURCES, () => {
    console.log('Building the console. This takes a minute or two, and happens again only after a change…');
    runTool('next', ['build'], { env: { NODE_ENV: 'production' }, quiet: true });
    makeBuildPortable();
  });
}
