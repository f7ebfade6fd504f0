import type { FastifyInstance } from 'fastify';
import { PAGE } from '../generated/page';

/** The page may load its own script and style, run the readers' WebAssembly, and call this server. No more. */
const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; connect-src 'self'; img-src data:; frame-ancestors 'none'";

const FILES = [
  ['/', 'text/html', PAGE.html],
  ['/page.js', 'text/javascript', PAGE.script],
  ['/page.css', 'text/css', PAGE.style],
];

export function pageRoutes(app: FastifyInstance): void {
  const options = { config: { isOpen: true }, schema: { hide: true } };
  const headers = { 'content-security-policy': POLICY, 'x-content-type-options': 'nosniff' };
  for (const [url, type, contents] of FILES) {
    app.get(url, options, (_request, reply) =>
      reply.headers(headers).type(`${type}; charset=utf-8`).send(contents),
    );
  }
  app.get('/openapi.json', options, async () => app.swagger());
}
