// Hosts of static files, on loopback.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { type AddressInfo, createServer as createTcpServer } from 'node:net';
import path from 'node:path';
import { type Running, startProgram } from './processes';

export interface Host {
  /** The host's origin, without a slash at the end. */
  url: string;
  requests: IncomingMessage[];
  stop(): Promise<void>;
}

export interface Reply {
  status: number;
  headers: Record<string, string | number>;
  body: Uint8Array;
}

/** Changes how a host answers. It gets the right reply, and returns the one to send, or nothing if it has seen to that. */
export type Fault = (
  right: Reply,
  exchange: { request: IncomingMessage; response: ServerResponse; file: Uint8Array; number: number },
) => Partial<Reply> | undefined | Promise<Partial<Reply> | undefined>;

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

function replyFor(file: Uint8Array, name: string, range = ''): Reply {
  const etag = `"${createHash('md5').update(file.subarray(-100)).digest('hex')}"`;
  const headers = { etag, 'content-type': TYPES[path.extname(name)] ?? 'application/octet-stream' };
  const [, first, last] = /^bytes=(\d*)-(\d+)$/.exec(range) ?? [];
  if (last === undefined) return { status: 200, headers, body: file };
  const start = first ? Number(first) : Math.max(0, file.length - Number(last));
  const body = file.subarray(start, first ? Number(last) + 1 : undefined);
  const covered = body.length > 0 ? `${start}-${start + body.length - 1}` : '*';
  return {
    status: body.length > 0 ? 206 : 416,
    headers: { ...headers, 'content-range': `bytes ${covered}/${file.length}` },
    body,
  };
}

/** Serves a folder, with range requests. Each file is read anew for each request. */
export async function startHost(folder: string, fault: Fault = (right) => right): Promise<Host> {
  const requests: IncomingMessage[] = [];
  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const number = requests.push(request) - 1;
    const name = decodeURIComponent(new URL(request.url ?? '', 'http://host').pathname).replace(
      /\/$/,
      '/index.html',
    );
    const file = await readFile(path.join(folder, name)).catch(() => undefined);
    const none = new Uint8Array(0);
    const right = file
      ? replyFor(file, name, request.headers.range)
      : { status: 404, headers: {}, body: none };
    const reply = await fault(right, { request, response, file: file ?? none, number });
    if (!reply) return;
    const { status = 200, headers, body = none } = reply;
    response.writeHead(status, { ...headers, 'content-length': body.length }).end(body);
  }
  const server = createServer((request, response) => void answer(request, response)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    async stop() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}

export async function freePort(): Promise<number> {
  const server = createTcpServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts nginx with one `server` block, and with `folder` for its own files. It returns once nginx listens. */
export async function startNginx(folder: string, server: string, program = 'nginx'): Promise<Running> {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  await writeFile(
    path.join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid pid; error_log stderr info; events {}
     http { access_log off; ${temporary.join(' ')} server { ${server} } }`,
  );
  return startProgram([program, '-e', 'stderr', '-p', folder, '-c', 'nginx.conf'], /event method/);
}
