import path from 'node:path';
import type { FastifyInstance } from 'fastify';
import { PAGE } from '../generated/page';
import { OWN_CODE_POLICY } from '../site';

/** Apart from running its own code, the page may only call this server. */
const CONTENT_SECURITY_POLICY = `${OWN_CODE_POLICY}; connect-src 'self'; frame-ancestors 'none'`;

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

export function pageRoutes(app: FastifyInstance): void {
  const options = { config: { isOpen: true }, schema: { hide: true } };
  const headers = { 'content-security-policy': CONTENT_SECURITY_POLICY, 'x-content-type-options': 'nosniff' };
  for (const [file, contents] of Object.entries(PAGE)) {
    const type = TYPES[path.extname(file)];
    app.get(file === 'index.html' ? '/' : `/${file}`, options, (_request, reply) =>
      reply.headers(headers).type(`${type}; charset=utf-8`).send(contents),
    );
  }
  app.get('/openapi.json', options, async () => app.swagger());
}
