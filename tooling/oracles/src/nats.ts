import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from './folders';
import { startProgram } from './processes';

/** Starts a server with JetStream on a free loopback port, for the running test. Gives its port. */
export async function startNats(config = ''): Promise<number> {
  const folder = temporaryFolder({ 'nats.conf': `${config}\n` });
  const command = [
    'nats-server',
    '-js',
    '-a',
    '127.0.0.1',
    '-p',
    '-1',
    '-sd',
    folder,
    '-c',
    `${folder}/nats.conf`,
  ];
  const server = await startProgram(command, /connections on 127.0.0.1:(\d+)[^]*Server is ready/);
  onTestFinished(async () => void (await server.stop()));
  return Number(server.ready[1]);
}

/** What a proxy does with a message: `'drop'` it, delay it by some milliseconds or until a promise, or pass it. */
export type Tamper = (message: {
  subject: string;
  isFromClient: boolean;
}) => 'drop' | number | Promise<unknown> | undefined;

function relay(from: Socket, to: Socket, isFromClient: boolean, tamper: Tamper): void {
  let pending = Buffer.alloc(0);
  from.on('error', () => undefined).on('close', () => to.destroy());
  from.on('data', (data: Buffer) => {
    pending = Buffer.concat([pending, data]);
    for (let lineEnd = pending.indexOf('\r\n'); lineEnd >= 0; lineEnd = pending.indexOf('\r\n')) {
      const words = pending.toString('latin1', 0, lineEnd).split(' ');
      const isMessage = /^H?(PUB|MSG)$/.test(words[0]);
      const end = lineEnd + 2 + (isMessage ? Number(words.at(-1)) + 2 : 0);
      if (pending.length < end) return;
      const frame = pending.subarray(0, end);
      pending = pending.subarray(end);
      const fate = isMessage ? tamper({ subject: words[1], isFromClient }) : undefined;
      if (fate === undefined) to.write(frame);
      else if (typeof fate === 'number') setTimeout(() => to.write(frame), fate);
      else if (fate !== 'drop') void fate.then(() => to.write(frame));
    }
  });
}

/** Starts a proxy before a server on loopback, for the running test. Gives its URL. */
export async function startNatsProxy(port: number, tamper: Tamper): Promise<string> {
  const proxy = createServer({ noDelay: true }, (client) => {
    const server = connect({ port, host: '127.0.0.1', noDelay: true });
    relay(client, server, true, tamper);
    relay(server, client, false, tamper);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  return `nats://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
}
