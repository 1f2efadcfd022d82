// Preloaded into the peer gateway, which has no setting for its address and would listen on every interface.
import { Server } from 'node:net';

const { listen } = Server.prototype;

Server.prototype.listen = function (this: Server, ...args: unknown[]) {
  const onListening = args.find((arg) => typeof arg === 'function');
  return Reflect.apply(listen, this, [{ port: Number(process.env.PORT), host: '127.0.0.1' }, onListening]);
};
