import { connect } from 'node:net';

export function postRequest(path: string, body: string): Buffer {
  const head = [
    `POST ${path} HTTP/1.1`,
    'Host: localhost',
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
  ];
  return Buffer.from(`${head.join('\r\n')}\r\n\r\n${body}`);
}

export interface Exchange {
  request: Buffer;
  /** Throws if the reply is wrong. */
  check?: (status: number, body: Buffer) => void;
}

/** Sends requests one after another until `deadline`, and gives their number. A reply may ask for a new connection. */
function keepAsking(port: number, next: () => Exchange, deadline: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const socket = connect(port, '127.0.0.1').setNoDelay();
    let [answered, exchange, chunks, received] = [0, next(), [] as Buffer[], 0];
    let reply = { status: 0, bodyStart: 0, end: Infinity, isLast: false };
    socket.on('error', reject).on('close', () => reject(new Error('the server closed a connection')));
    socket.on('data', (chunk) => {
      if (chunks.push(chunk) === 1) {
        const bodyStart = chunk.indexOf('\r\n\r\n') + 4;
        const head = chunk.toString('latin1', 0, bodyStart);
        reply = {
          status: Number(head.slice(9, 12)),
          bodyStart,
          isLast: /connection: close/i.test(head),
          end: bodyStart + Number(/content-length: (\d+)/i.exec(head)?.[1]),
        };
      }
      if ((received += chunk.length) < reply.end) return;
      try {
        exchange.check?.(reply.status, Buffer.concat(chunks).subarray(reply.bodyStart));
      } catch (error) {
        return void socket.destroy(error as Error);
      }
      [answered, exchange, chunks, received] = [answered + 1, next(), [], 0];
      const shouldContinue = performance.now() < deadline;
      if (shouldContinue && !reply.isLast) return void socket.write(exchange.request);
      resolve(shouldContinue ? keepAsking(port, next, deadline).then((more) => answered + more) : answered);
      socket.destroy();
    });
    socket.write(exchange.request);
  });
}

/** Requests a second that a server on loopback answers. It is lean, so as to leave the cores to the server. */
export async function load(
  port: number,
  exchanges: Exchange[],
  connections: number,
  seconds: number,
): Promise<number> {
  let sent = 0;
  const start = performance.now();
  const next = (): Exchange => exchanges[sent++ % exchanges.length];
  const counts = await Promise.all(
    Array.from({ length: connections }, () => keepAsking(port, next, start + 1000 * seconds)),
  );
  return (1000 * counts.reduce((sum, count) => sum + count)) / (performance.now() - start);
}
