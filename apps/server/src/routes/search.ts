// A route for each query.
import { LIMITS, packStrings } from '@bd-anchors/core-strings';
import type { Collection } from '@bd-anchors/shards';
import { type Column, QUERIES, type Query, runQuery, shownColumns } from '@bd-anchors/shards/internal';
import type { Static } from '@sinclair/typebox';
import type { FastifyInstance } from 'fastify';
import { type Context, indexNamed } from '../context';
import { HttpError } from '../errors';
import type { Limits } from '../limits';
import { INDEX_NAME, replies } from '../schemas';
import { bodySchema, entrySchema, INPUT_FIELDS, isPaged, resultsOf, USUAL_MAX_HITS } from './search-schemas';

/** Beside the query's own options. */
interface Body {
  patterns?: string[];
  queries?: string[];
  maxHits?: number;
  k?: number;
  offset?: number;
  places?: boolean;
}

/** The rows that the search must keep for each input, to fill the page. */
function depthOf({ offset = 0, maxHits = USUAL_MAX_HITS }: Body, limits: Limits): number {
  return offset + Math.min(maxHits, limits.rows + 1);
}

/** One entry for each input. */
async function search(
  index: Collection,
  query: Query,
  body: Body,
  limits: Limits,
  signal: AbortSignal,
): Promise<object[]> {
  const inputs = body[INPUT_FIELDS[query.input]] ?? [];
  if (inputs.length > limits.batch)
    throw new HttpError(
      'LIMIT_EXCEEDED',
      `a request can have at most ${limits.batch} inputs; send them in parts`,
    );
  const packed = packStrings(inputs);
  const paged = isPaged(query) ? { ...body, maxHits: depthOf(body, limits) } : body;
  const options: Body = query.resolve?.(paged, (option) => option) ?? paged;
  // One neighbour more than a reply can have is enough to refuse it.
  const { k = 0 } = options;
  if (k > limits.rows && (k <= LIMITS.k || k === Infinity)) options.k = limits.rows + 1;
  // A summary has no rows to skip.
  if ((body.offset ?? 0) > limits.offset && options.maxHits !== 0)
    throw new HttpError('LIMIT_EXCEEDED', `offset can be at most ${limits.offset}`);
  const { totals, rows } = query;
  const entries: object[] = [];
  let [spent, named, name] = [0, -1, ''];

  function spend(count: number): void {
    if ((spent += count) <= limits.rows) return;
    throw new HttpError(
      'LIMIT_EXCEEDED',
      `a reply can have at most ${limits.rows} rows; ask for fewer, or send fewer inputs`,
    );
  }

  for await (const part of runQuery(index, query, packed, { ...options, signal })) {
    const inputs = packed.offsets.subarray(entries.length, entries.length + part.offsets.length);
    const valuesOf = (
      columns: [string, Column][],
    ): { key: string; type: string; values: ArrayLike<unknown> }[] =>
      columns.map(([key, column]) => ({ key, type: column.type, values: column.of(part, inputs) }));
    const [ofInputs, ofRows] = [Object.entries(totals.columns), shownColumns(query, options)].map(valuesOf);
    for (let input = 0; input + 1 < part.offsets.length; input++) {
      const entry: Record<string, unknown> = {};
      for (const { key, values } of ofInputs) entry[key] = values[input];
      entries.push(entry);
      if (!rows) continue;
      for (const value of Object.values(entry)) if (Array.isArray(value)) spend(value.length);
      const [first, end] = [part.offsets[input] + (body.offset ?? 0), part.offsets[input + 1]];
      spend(Math.max(0, end - first));
      const page: object[] = (entry[rows.name] = []);
      for (let row = first; row < end; row++) {
        if (part.record[row] !== named) name = index.recordName((named = part.record[row]));
        const cells: Record<string, unknown> = {};
        for (const { key, type, values } of ofRows)
          cells[key] =
            type === 'record' ? name : type === 'strand' ? '+-'[values[row] as number] : values[row];
        page.push(
          body.places
            ? Object.assign(cells, { place: named, recordLength: index.recordLength(named) })
            : cells,
        );
      }
    }
  }
  return entries;
}

/** For long lists of hits, the built-in serializer is quicker than one compiled from the schema. */
const serializerCompiler = (): typeof JSON.stringify => JSON.stringify;

export function searchRoutes(app: FastifyInstance, context: Context): void {
  for (const [action, query] of Object.entries<Query>(QUERIES)) {
    const schema = {
      summary: query.summary[0].toUpperCase() + query.summary.slice(1),
      params: INDEX_NAME,
      body: bodySchema(query),
      response: replies(resultsOf(entrySchema(query))),
    };
    app.post<{ Params: Static<typeof INDEX_NAME>; Body: Body }>(
      `/v1/indexes/:name/${action}`,
      { schema, serializerCompiler },
      async (request) => {
        const index = indexNamed(context, request.params.name);
        const run = (signal: AbortSignal): Promise<unknown> =>
          search(index, query, request.body, context.limits, signal);
        return { results: await context.searches.run(request.socket, run) };
      },
    );
  }
}
