import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

const modules = import.meta.glob('../../app/api/**/route.ts');

/** Every route file under app/api, fixed paths first, as Next orders them. */
export const APP_ROUTES = Object.entries(modules)
  .map(([file, load]) => {
    const path = file.slice('../../app'.length, -'/route.ts'.length);
    const source = path.replace(/\[\.\.\.(\w+)\]/, '(?<$1>.+)').replace(/\[(\w+)\]/g, '(?<$1>[^/]+)');
    return { path, load, pattern: new RegExp(`^${source}$`) };
  })
  .sort((a, b) => a.path.split('[').length - b.path.split('[').length);

/** Stands where Next does, so that the route handlers can be tested over HTTP without a build. */
export async function serveAppRoute(incoming, outgoing) {
  const url = new URL(incoming.url, `http://${incoming.headers.host}`);
  const found = APP_ROUTES.find(({ pattern }) => pattern.test(url.pathname));
  const handler = (await found?.load())?.[incoming.method];
  if (!handler) return outgoing.writeHead(found ? 405 : 404).end();

  const left = new AbortController();
  outgoing.on('close', () => outgoing.writableEnded || left.abort());
  const { method, headers } = incoming;
  const body = method === 'GET' || method === 'HEAD' ? undefined : incoming;
  const request = new Request(url, { method, headers, body, duplex: 'half', signal: left.signal });
  const groups = Object.entries(found.pattern.exec(url.pathname).groups ?? {});
  const read = (name, text) => (found.path.includes(`[...${name}]`) ? text.split('/') : decodeURIComponent(text));
  const params = Object.fromEntries(groups.map(([name, text]) => [name, read(name, text)]));

  const response = await handler(request, { params: Promise.resolve(params) });
  outgoing.setHeaders(response.headers).writeHead(response.status);
  await pipeline(response.body ? Readable.fromWeb(response.body) : [], outgoing).catch(() => outgoing.destroy());
}
