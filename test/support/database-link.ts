import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A TCP relay in front of PostgreSQL that a test can cut, freeze, or have lose one answer. */
export async function databaseLink(databaseUrl) {
  const url = new URL(databaseUrl);
  const databasePort = Number(url.port);
  const sockets = new Set();
  let state = 'up';
  let trap;

  const server = createServer((client) => {
    if (state === 'cut') return client.resetAndDestroy();
    const database = connect(databasePort, '127.0.0.1');
    const closeBoth = () => [client, database].map((socket) => sockets.delete(socket.destroy()));
    for (const socket of [client, database])
      sockets.add(socket.setNoDelay().on('error', closeBoth).on('close', closeBoth));
    let awaited = [];
    let sprung;
    client.on('data', (bytes) => {
      if (state === 'frozen') return;
      if (trap && bytes.includes(trap.sent[awaited.length])) awaited = trap.sent.slice(0, awaited.length + 1);
      if (trap && awaited.length === trap.sent.length) [sprung, trap, awaited] = [trap, undefined, []];
      database.write(bytes);
    });
    return database.on('data', (bytes) => {
      // "Ready, and outside a transaction" ends the answer to a statement that has committed.
      if (!sprung) client.write(bytes);
      else if (bytes.includes('Z\0\0\0\x05I')) sprung.resolve(closeBoth());
    });
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  url.port = server.address().port;

  return {
    url: url.href,
    /** `up`, `cut` (connections are refused) or `frozen` (nothing is answered). */
    set(next) {
      state = next;
      if (next !== 'frozen') for (const socket of sockets) socket.destroy();
    },
    /** Once a connection has sent these texts in order, lets that commit, and drops it instead of answering. */
    loseAnswerTo: (...sent) => new Promise((resolve) => (trap = { sent, resolve })),
  };
}
