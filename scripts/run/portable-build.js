import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './tools.js';

const HASH_SUFFIX = /-[0-9a-f]{16}$/;

/**
 * Turbopack imports a package that it does not bundle by a hashed name, through a link in .next/node_modules. npm
 * packs no links, so this puts the real names back, which resolve wherever the package is installed.
 */
export function makeBuildPortable() {
  const links = join(ROOT, '.next/node_modules');
  if (!existsSync(links)) return;
  const hashedNames = readdirSync(links).flatMap((name) =>
    name.startsWith('@') ? readdirSync(join(links, name)).map((scoped) => `${name}/${scoped}`) : [name],
  );
  const server = join(ROOT, '.next/server');
  for (const name of readdirSync(server, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.js')) continue;
    const code = readFileSync(join(server, name), 'utf8');
    const plain = hashedNames.reduce((text, hashed) => text.replaceAll(hashed, hashed.replace(HASH_SUFFIX, '')), code);
    if (plain !== code) writeFileSync(join(server, name), plain);
  }
  rmSync(links, { recursive: true });
}
