import type { Collection } from '@bd-anchors/shards';
import cors from '@fastify/cors';
import swagger from '@fastify/swagger';
import Fastify, {
  type FastifyBaseLogger,
  type FastifyInstance,
  type FastifyReply,
  LogController,
} from 'fastify';
import { accessCheck, type AccessOptions } from './access';
import { HttpError, refuseConnection, toHttpError } from './errors';
import type { Limits } from './limits';
import { observe } from './observability';
import { indexRoutes } from './routes/indexes';
import { pageRoutes } from './routes/page';
import { repeatsRoute } from './routes/repeats';
import { sampleRoute } from './routes/sample';
import { searchRoutes } from './routes/search';
import { Searches } from './searches';

const OPENAPI = {
  info: {
    title: 'bd-anchors',
    version: '1',
    description: 'Offsets count bytes of UTF-8 from 0, and ranges are half-open.',
  },
  components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } } as const,
  security: [{}, { token: [] }] as Record<string, string[]>[],
};

function sendError(error: unknown, _request: unknown, reply: FastifyReply): void {
  const { status, code, body } = toHttpError(error);
  if (status === 500) reply.log.error({ stack: (error as Error).stack });
  if (code === 'UNAUTHORIZED') void reply.header('www-authenticate', 'Bearer');
  // Keep the connection open, or a client that is still sending could not read this reply. The request's time limit
  // still holds.
  if (code === 'BODY_TOO_LARGE' && reply.raw.shouldKeepAlive) void reply.removeHeader('connection');
  if (status === 503) void reply.header('retry-after', '1');
  void reply.status(status).send(body);
}

export async function createApp(
  indexes: Map<string, Collection>,
  access: AccessOptions,
  limits: Limits,
  logger: FastifyBaseLogger,
): Promise<FastifyInstance> {
  const timeout = 1000 * limits.seconds;
  const app = Fastify({
    loggerInstance: logger,
    logController: new LogController({ disableRequestLogging: true }),
    childLoggerFactory: (parent) => parent,
    bodyLimit: limits.bodyBytes,
    requestTimeout: timeout,
    // A client that sends nothing, or does not read its reply, is dropped.
    connectionTimeout: 3 * timeout,
    http: { requestTimeout: timeout, headersTimeout: timeout, connectionsCheckingInterval: 500 },
    routerOptions: { maxParamLength: 1024 },
    // Every schema refuses unknown properties, so bodies need no separate search for `__proto__` and `constructor`.
    onProtoPoisoning: 'ignore',
    onConstructorPoisoning: 'ignore',
    return503OnClosing: false,
    ajv: { customOptions: { coerceTypes: false, removeAdditional: false, unicode: false, logger: false } },
    frameworkErrors: sendError,
    clientErrorHandler: refuseConnection,
  });
  // Plain text is refused, because a page of another origin can send it without a CORS preflight.
  app.removeContentTypeParser('text/plain');
  app.setErrorHandler(sendError);
  app.setNotFoundHandler((request, reply) =>
    sendError(new HttpError('NOT_FOUND', 'there is no such route; see /openapi.json'), request, reply),
  );
  if (access.corsOrigins?.length) await app.register(cors, { origin: access.corsOrigins });
  const check = accessCheck(access);
  app.addHook('onRequest', (request, _reply, done) => done(check(request)));
  await app.register(swagger, { openapi: OPENAPI });

  const context = { indexes, limits, searches: new Searches(limits) };
  app.addHook('onClose', async () => context.searches.close());
  observe(app, context.searches);
  indexRoutes(app, context);
  searchRoutes(app, context);
  repeatsRoute(app, context);
  sampleRoute(app, context);
  pageRoutes(app);
  return app;
}
