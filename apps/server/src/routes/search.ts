import type { HitColumns } from '@bd-anchors/bd-index';
import { type PackedStrings, packStrings } from '@bd-anchors/core-strings';
import type { Collection } from '@bd-anchors/shards';
import type { Static, TSchema } from '@sinclair/typebox';
import type { FastifyInstance } from 'fastify';
import { type Context, indexNamed } from '../context';
import { HttpError } from '../errors';
import type { Limits } from '../limits';
import { INDEX_NAME, replies } from '../schemas';
import * as schemas from './search-schemas';

type Hit = schemas.LocateEntry['hits'][0];

/** One request's search. */
class Call {
  #rows = 0;
  #named = { place: -1, name: '' };

  constructor(
    readonly index: Collection,
    readonly signal: AbortSignal,
    private readonly limits: Limits,
    private readonly options: { maxHits?: number; offset?: number; places?: boolean },
  ) {}

  pack(strings: string[]): PackedStrings {
    if (strings.length <= this.limits.batch) return packStrings(strings);
    throw new HttpError(
      'LIMIT_EXCEEDED',
      `a request can have at most ${this.limits.batch} inputs; send them in parts`,
    );
  }

  /** The rows that the search must keep for each input, to fill the page. */
  get depth(): number {
    const { offset = 0, maxHits = schemas.USUAL_MAX_HITS } = this.options;
    if (offset > this.limits.offset)
      throw new HttpError('LIMIT_EXCEEDED', `offset can be at most ${this.limits.offset}`);
    return offset + Math.min(maxHits, this.limits.rows + 1);
  }

  /** The rows of input `i` that are on the page. */
  page<Row>(offsets: Uint32Array, i: number, rowAt: (row: number) => Row): Row[] {
    const first = offsets[i] + (this.options.offset ?? 0);
    this.spend(Math.max(0, offsets[i + 1] - first));
    const rows: Row[] = [];
    for (let row = first; row < offsets[i + 1]; row++) rows.push(rowAt(row));
    return rows;
  }

  spend(rows: number): void {
    if ((this.#rows += rows) <= this.limits.rows) return;
    throw new HttpError(
      'LIMIT_EXCEEDED',
      `a reply can have at most ${this.limits.rows} rows; ask for fewer, or send fewer inputs`,
    );
  }

  record(place: number): Pick<Hit, 'record' | 'place' | 'recordLength'> {
    if (place !== this.#named.place) this.#named = { place, name: this.index.recordName(place) };
    const record = this.#named.name;
    return this.options.places ? { record, place, recordLength: this.index.recordLength(place) } : { record };
  }

  hit({ record, start, strand }: HitColumns, row: number, length: number): Hit {
    const hit = this.record(record[row]) as Hit;
    hit.start = start[row];
    hit.end = start[row] + length;
    hit.strand = strand[row] ? '-' : '+';
    return hit;
  }
}

async function count(
  call: Call,
  { patterns, strand, strategy }: Static<typeof schemas.COUNT_BODY>,
): Promise<{ count: number }[]> {
  return Array.from(
    await call.index.countBatch(call.pack(patterns), { strand, strategy, signal: call.signal }),
    (found) => ({ count: found }),
  );
}

async function locate(
  call: Call,
  { patterns, strand, strategy }: Static<typeof schemas.LOCATE_BODY>,
): Promise<schemas.LocateEntry[]> {
  const packed = call.pack(patterns);
  const entries: schemas.LocateEntry[] = [];
  for await (const part of call.index.locateInParts(packed, {
    strand,
    strategy,
    maxHits: call.depth,
    signal: call.signal,
  })) {
    const { counts, offsets } = part;
    for (let i = 0; i < counts.length; i++) {
      const length = packed.offsets[entries.length + 1] - packed.offsets[entries.length];
      const hits = call.page(offsets, i, (row) => call.hit(part, row, length));
      entries.push({ count: counts[i], truncated: counts[i] > offsets[i + 1] - offsets[i], hits });
    }
  }
  return entries;
}

async function match(
  call: Call,
  { queries, strand, minLength, summary }: Static<typeof schemas.MATCH_BODY>,
): Promise<schemas.MatchEntry[]> {
  const packed = call.pack(queries);
  const entries: schemas.MatchEntry[] = [];
  for await (const part of call.index.matchInParts(packed, {
    strand,
    minLength,
    maxHits: summary ? 0 : call.depth,
    signal: call.signal,
  })) {
    const { counts, offsets, queryStart, length, spans, spanOffsets } = part;
    for (let i = 0; i < counts.length; i++) {
      call.spend(spanOffsets[i + 1] - spanOffsets[i]);
      const own = spans.subarray(2 * spanOffsets[i], 2 * spanOffsets[i + 1]);
      entries.push({
        count: counts[i],
        truncated: counts[i] > offsets[i + 1] - offsets[i],
        length: packed.offsets[entries.length + 1] - packed.offsets[entries.length],
        covered: part.covered[i],
        longest: part.longest[i],
        spans: Array.from({ length: own.length / 2 }, (_, span) => [own[2 * span], own[2 * span + 1]]),
        matches: call.page(offsets, i, (row) => ({
          queryStart: queryStart[row],
          queryEnd: queryStart[row] + length[row],
          ...call.hit(part, row, length[row]),
        })),
      });
    }
  }
  return entries;
}

async function nearest(
  call: Call,
  { queries, all, ...options }: Static<typeof schemas.NEAREST_BODY>,
): Promise<schemas.NearestEntry[]> {
  if (all && (options.maxDistance === undefined || options.k !== undefined))
    throw new HttpError('BAD_ARGUMENT', 'all needs maxDistance, and takes no k');
  const entries: schemas.NearestEntry[] = [];
  const parts = call.index.nearestInParts(call.pack(queries), {
    ...options,
    k: all ? Infinity : options.k,
    signal: call.signal,
  });
  for await (const { offsets, record, distance, strand, cigar } of parts) {
    for (let i = 0; i + 1 < offsets.length; i++) {
      const neighbours = call.page(offsets, i, (row) => ({
        rank: row - offsets[i] + 1,
        ...call.record(record[row]),
        distance: distance[row],
        strand: options.strand === 'both' ? (['+', '-'] as const)[strand[row]] : undefined,
        cigar: cigar?.[row],
      }));
      entries.push({ neighbours });
    }
  }
  return entries;
}

/** For long lists of hits, the built-in serializer is quicker than one compiled from the schema. */
const serializerCompiler = (): typeof JSON.stringify => JSON.stringify;

export function searchRoutes(app: FastifyInstance, context: Context): void {
  function route<Body extends TSchema, Entry extends TSchema>(
    action: string,
    summary: string,
    [body, entry]: [Body, Entry],
    answer: (call: Call, options: Static<Body>) => Promise<Static<Entry>[]>,
  ): void {
    const schema = { summary, params: INDEX_NAME, body, response: replies(schemas.resultsOf(entry)) };
    app.post<{ Params: Static<typeof INDEX_NAME>; Body: object }>(
      `/v1/indexes/:name/${action}`,
      { schema, serializerCompiler },
      async (request) => {
        const index = indexNamed(context, request.params.name);
        const search = (signal: AbortSignal): Promise<unknown> =>
          answer(
            new Call(index, signal, context.limits, request.body as object),
            request.body as Static<Body>,
          );
        return { results: await context.searches.run(request.socket, search) };
      },
    );
  }

  route('count', 'Count the occurrences of each pattern', [schemas.COUNT_BODY, schemas.COUNT_ENTRY], count);
  route(
    'locate',
    'List the occurrences of each pattern',
    [schemas.LOCATE_BODY, schemas.LOCATE_ENTRY],
    locate,
  );
  route(
    'match',
    'List the passages that each query shares with the text',
    [schemas.MATCH_BODY, schemas.MATCH_ENTRY],
    match,
  );
  route(
    'nearest',
    'List the records nearest to each query under edit distance',
    [schemas.NEAREST_BODY, schemas.NEAREST_ENTRY],
    nearest,
  );
}
