// The routes that describe indexes and read their records. In the HTTP API, a record's number is called its `place`.
import { setImmediate } from 'node:timers/promises';
import type { Collection } from '@bd-anchors/shards';
import { type Static, Type } from '@sinclair/typebox';
import type { FastifyInstance } from 'fastify';
import { type Context, indexNamed } from '../context';
import { HttpError } from '../errors';
import { DIGITS, strictObject, INDEX_NAME, replies } from '../schemas';

const RECORDS_PER_PAGE = { usual: 100, most: 1000 };
/** Names that are compared before other requests get a turn. */
const NAMES_PER_TURN = 10_000;

const sizes = ['records', 'letters', 'anchors', 'runs', 'shards', 'minLength', 'reduce', 'indexBytes'];
const INDEX = Type.Object({
  name: Type.String(),
  alphabet: Type.String(),
  scheme: Type.String(),
  proseFolding: Type.Optional(Type.Integer({ description: 'For prose, unless it has the first folding' })),
  ...Object.fromEntries(sizes.map((size) => [size, Type.Integer()])),
});
const RECORDS = Type.Object({
  total: Type.Integer(),
  records: Type.Array(Type.Object({ place: Type.Integer(), name: Type.String(), length: Type.Integer() })),
});
const STRETCH = Type.Object({
  record: Type.String(),
  start: Type.Integer(),
  end: Type.Integer(),
  text: Type.String({ description: 'Read as UTF-8; a character that the range cuts is U+FFFD' }),
  base64: Type.String({ description: 'The bytes as they are' }),
});

const PAGING = strictObject({
  offset: Type.Optional(DIGITS),
  limit: Type.Optional(DIGITS),
  name: Type.Optional(Type.String({ description: 'Only the records of this name' })),
});
const RECORD = Type.Object({ ...INDEX_NAME.properties, place: DIGITS });
const RANGE = strictObject({ start: Type.Optional(DIGITS), end: Type.Optional(DIGITS) });

async function recordsNamed(index: Collection, name: string, signal: AbortSignal): Promise<number[]> {
  const records: number[] = [];
  for (let record = 0; record < index.info.records; record++) {
    if (index.recordName(record) === name) records.push(record);
    if (record % NAMES_PER_TURN === 0) await setImmediate(undefined, { signal });
  }
  return records;
}

export function indexRoutes(app: FastifyInstance, context: Context): void {
  app.get(
    '/v1/indexes',
    {
      schema: { summary: 'List the indexes', response: replies(Type.Object({ indexes: Type.Array(INDEX) })) },
    },
    async () => ({
      indexes: Array.from(context.indexes, ([name, { info }]) => ({ name, ...info })),
    }),
  );

  app.get<{ Params: Static<typeof INDEX_NAME> }>(
    '/v1/indexes/:name',
    { schema: { summary: 'Describe an index', params: INDEX_NAME, response: replies(INDEX) } },
    async ({ params: { name } }) => ({ name, ...indexNamed(context, name).info }),
  );

  app.get<{ Params: Static<typeof INDEX_NAME>; Querystring: Static<typeof PAGING> }>(
    '/v1/indexes/:name/records',
    {
      schema: {
        summary: 'List records, a page at a time',
        params: INDEX_NAME,
        querystring: PAGING,
        response: replies(RECORDS),
      },
    },
    async ({ params, query: { name, offset = 0, limit = RECORDS_PER_PAGE.usual }, socket }) => {
      const index = indexNamed(context, params.name);
      if (Number(limit) > RECORDS_PER_PAGE.most)
        throw new HttpError('LIMIT_EXCEEDED', `limit can be at most ${RECORDS_PER_PAGE.most}`);
      const named =
        name === undefined
          ? undefined
          : await context.searches.run(socket, (signal) => recordsNamed(index, name, signal));
      const total = named?.length ?? index.info.records;
      const records = Array.from(
        { length: Math.min(Number(limit), total - Number(offset)) },
        (_, i) => named?.[Number(offset) + i] ?? Number(offset) + i,
      );
      return {
        total,
        records: records.map((place) => ({
          place,
          name: index.recordName(place),
          length: index.recordLength(place),
        })),
      };
    },
  );

  app.get<{ Params: Static<typeof RECORD>; Querystring: Static<typeof RANGE> }>(
    '/v1/indexes/:name/records/:place',
    {
      schema: {
        summary: "Read a stretch of a record; the end is cut to the record's",
        params: RECORD,
        querystring: RANGE,
        response: replies(STRETCH),
      },
    },
    async ({ params, query }) => {
      const [index, record] = [indexNamed(context, params.name), Number(params.place)];
      if (record >= index.info.records)
        throw new HttpError('NOT_FOUND', `the index has ${index.info.records} records, counted from 0`);
      const [start, end] = [
        Number(query.start ?? 0),
        Math.min(Number(query.end ?? Infinity), index.recordLength(record)),
      ];
      const { letters } = context.limits;
      if (end - start > letters)
        throw new HttpError(
          'LIMIT_EXCEEDED',
          `a stretch can have at most ${letters} letters; give start and end`,
        );
      const bytes = Buffer.from(await index.extract(record, start, end));
      return {
        record: index.recordName(record),
        start,
        end,
        text: bytes.toString(),
        base64: bytes.toString('base64'),
      };
    },
  );
}
