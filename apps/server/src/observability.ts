import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Searches } from './searches';

/** Logs and measures each request by its route, never by its URL or body, which may hold a user's text. */
export function observe(app: FastifyInstance, searches: Searches): void {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const durations = new Histogram({
    name: 'bda_request_duration_seconds',
    help: 'Time to answer a request',
    labelNames: ['route', 'status'],
    buckets: [0.001, 0.01, 0.1, 1, 10],
    registers,
  });
  const underWay: Gauge = new Gauge({
    name: 'bda_searches',
    help: 'Searches that run or wait',
    registers,
    collect: () => underWay.set(searches.size),
  });

  app.addHook('onResponse', ({ method, routeOptions }, { statusCode: status, elapsedTime }, done) => {
    const route = routeOptions.url ?? 'unknown';
    durations.observe({ route, status }, elapsedTime / 1000);
    app.log.info({ method, route, status, ms: Math.round(elapsedTime) });
    done();
  });
  app.get('/metrics', { schema: { summary: 'Prometheus metrics' } }, async (_request, reply) =>
    reply.type(registry.contentType).send(await registry.metrics()),
  );
  app.get(
    '/healthz',
    { config: { isOpen: true }, schema: { summary: 'Whether the server is up', security: [] } },
    async () => ({ status: 'ok' }),
  );
}
