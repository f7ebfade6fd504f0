// A relay in front of a host, which delays each request and counts what a client's work costs.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';

export interface Traffic {
  /** The longest chain of requests in which each was sent after the reply to the one before. */
  trips: number;
  requests: number;
  /** The bytes of the replies, with their headers. */
  bytes: number;
}

export interface Relay {
  url: string;
  /** Returns the traffic since the last call. */
  take(): Traffic;
  stop(): void;
}

/** Relays TCP to a port on loopback. A client sends one request at a time on a connection, in one piece. */
export async function startRelay(port: number, milliseconds: number): Promise<Relay> {
  let traffic = { trips: 0, requests: 0, bytes: 0 };
  const server = createServer({ noDelay: true }, (client) => {
    const host = connect({ port, host: '127.0.0.1', noDelay: true });
    let trip = 0;
    client.on('data', (request) => {
      trip = traffic.trips + 1;
      traffic.requests++;
      setTimeout(() => host.write(request), milliseconds);
    });
    host.on('data', (reply) => {
      traffic.trips = Math.max(traffic.trips, trip);
      traffic.bytes += reply.length;
    });
    host.pipe(client);
    for (const socket of [client, host])
      socket.on('error', () => undefined).on('close', () => [client.destroy(), host.destroy()]);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    take() {
      const taken = traffic;
      traffic = { trips: 0, requests: 0, bytes: 0 };
      return taken;
    },
    stop: () => void server.close(),
  };
}
