// The least that a gateway in Node can do: copy bytes both ways.
import { Agent, createServer, request } from 'node:http';

const agent = new Agent({ keepAlive: true });

createServer({ keepAliveTimeout: 120_000 }, (incoming, outgoing) => {
  const { method, headers, url } = incoming;
  const forwarded = request(`${process.env.VENDOR_URL}${url}`, { method, headers, agent }, (reply) =>
    reply.pipe(outgoing.writeHead(reply.statusCode ?? 502, reply.headers)),
  );
  incoming.pipe(forwarded.on('error', () => outgoing.destroy()));
}).listen(Number(process.env.PORT), '127.0.0.1');
