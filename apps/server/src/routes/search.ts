// The search routes: one POST route for each query in `QUERIES`.
import { QUERIES, type Query } from '@bd-anchors/shards/internal';
import type { Static } from '@sinclair/typebox';
import type { FastifyInstance } from 'fastify';
import { answer, type Body } from '../answers/search';
import { type Context, indexNamed } from '../context';
import { INDEX_NAME, replies } from '../schemas';
import { bodySchema, replySchema } from './search-schemas';

/** For long lists of hits, the built-in serializer is quicker than one compiled from the schema. */
const serializerCompiler = (): typeof JSON.stringify => JSON.stringify;

export function searchRoutes(app: FastifyInstance, context: Context): void {
  for (const [action, query] of Object.entries<Query>(QUERIES)) {
    const schema = {
      summary: query.summary[0].toUpperCase() + query.summary.slice(1),
      params: INDEX_NAME,
      body: bodySchema(query),
      response: replies(replySchema(query)),
    };
    app.post<{ Params: Static<typeof INDEX_NAME>; Body: Body }>(
      `/v1/indexes/:name/${action}`,
      { schema, serializerCompiler },
      async (request) => {
        const index = indexNamed(context, request.params.name);
        return context.searches.run(request.socket, (signal) =>
          answer(index, action as keyof typeof QUERIES, request.body, context.limits, signal),
        );
      },
    );
  }
}
