import { APP_DIR } from '@/cli/app-dir';
import { pauseContextsWhenIdle } from '@/lib/runtime/async-context';
import { type HttpServer, startHttpServer } from '@/lib/runtime/http-server';
import { startServices } from '@/lib/runtime/services';
import { settings } from '@/lib/settings';

/** Serves both doors and runs the background work in this process, on a database that is ready. */
export async function serve({ dev = false } = {}): Promise<HttpServer> {
  Object.assign(process.env, { NODE_ENV: dev ? 'development' : 'production', NEXT_TELEMETRY_DISABLED: '1' });
  // Compiling on demand goes on between requests.
  const pausing = dev ? undefined : pauseContextsWhenIdle();
  const { default: next } = await import('next');
  const { host, port } = settings();
  const app = next({ dev, dir: APP_DIR, hostname: host, port });
  const stopServices = await startServices();
  try {
    await app.prepare();
    const handler = app.getRequestHandler();
    const server = await startHttpServer(pausing?.(handler) ?? handler);
    return {
      url: server.url,
      async drain() {
        await server.drain();
        await stopServices();
      },
    };
  } catch (error) {
    await stopServices();
    throw error;
  }
}
