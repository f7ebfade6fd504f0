import type { RepeatColumns, RepeatOptions } from '@bd-anchors/repeats';
import { checkRepeatOptions } from '@bd-anchors/repeats/internal';
import type { Collection, ShowTextOptions } from '@bd-anchors/shards';
import { excerptAt, Excerpts, partsOf, SHOW_TEXT } from '@bd-anchors/shards/internal';
import { type Static, Type } from '@sinclair/typebox';
import type { FastifyInstance } from 'fastify';
import { maxShownLetters } from '../answers/search';
import { type Context, indexNamed } from '../context';
import { HttpError } from '../errors';
import { strictObject, INDEX_NAME, oneOf, replies, optionalInteger } from '../schemas';
import { optionSchema } from './search-schemas';

const DEFAULT_LIMIT = 1000;
/** The most spans that are cached for one search, at 12 bytes each, and the most searches that are cached. */
const CACHE_LIMITS = { spans: 2 ** 22, searches: 4 };

const BODY = strictObject({
  minLength: optionalInteger("Shortest passage; at least the index's own, which is the default", 1),
  keep: Type.Optional({
    ...oneOf('first', 'none'),
    description: 'Leave out the first copy of each passage (the default), or none',
  }),
  minCopies: optionalInteger('Copies that make a passage a repeat; default 2', 2),
  strand: Type.Optional(oneOf('both', 'forward')),
  showText: optionSchema(SHOW_TEXT),
  offset: optionalInteger('Spans to skip', 0),
  limit: optionalInteger(`Spans to give; default ${DEFAULT_LIMIT}`, 0),
});
const REPLY = Type.Object({
  total: Type.Integer(),
  letters: Type.Integer({ description: 'In all spans' }),
  truncated: Type.Boolean({ description: 'Whether more spans follow these' }),
  repeats: Type.Array(
    Type.Object({
      record: Type.String(),
      place: Type.Integer(),
      start: Type.Integer(),
      end: Type.Integer(),
      line: Type.Optional(Type.Integer()),
      text: Type.Optional(Type.String()),
    }),
  ),
});

type Page = Static<typeof REPLY>['repeats'];

interface Found {
  total: number;
  letters: number;
  parts: Pick<RepeatColumns, 'record' | 'start' | 'end'>[];
}

async function collect(parts: AsyncIterable<RepeatColumns>): Promise<Found> {
  const found: Found = { total: 0, letters: 0, parts: [] };
  for await (const { record, start, end } of parts) {
    if (found.total < CACHE_LIMITS.spans && record.length > 0) found.parts.push({ record, start, end });
    found.total += record.length;
    found.letters += end.reduce((sum, spanEnd, row) => sum + spanEnd - start[row], 0);
  }
  return found;
}

/**
 * Runs and caches searches for repeats. A search reads a whole index, so only one runs at a time, it goes on after
 * its request times out, and its spans are cached for later pages.
 */
class RepeatSearches {
  readonly #cache = new Map<string, Promise<Found>>();
  readonly #stop = new AbortController();
  #isRunning = false;

  resultOf(name: string, index: Collection, options: RepeatOptions): Promise<Found> {
    const key = JSON.stringify([
      name,
      checkRepeatOptions(options, index.info.alphabet, index.info.minLength),
    ]);
    const found = this.#cache.get(key) ?? this.#start(key, index, options);
    // The map is an LRU cache: its first key is the least recently used.
    this.#cache.delete(key);
    if (this.#cache.set(key, found).size > CACHE_LIMITS.searches)
      this.#cache.delete(this.#cache.keys().next().value as string);
    return found;
  }

  #start(key: string, index: Collection, options: RepeatOptions): Promise<Found> {
    if (this.#isRunning)
      throw new HttpError('BUSY', 'another search for repeats is under way; try again shortly');
    const parts = index.repeatsInParts({ ...options, signal: this.#stop.signal });
    this.#isRunning = true;
    const found = collect(parts).finally(() => (this.#isRunning = false));
    found.catch(() => this.#cache.delete(key));
    return found;
  }

  close(): void {
    this.#stop.abort();
  }
}

function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', reject, { once: true });
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', reject));
  });
}

function pageOf(index: Collection, { parts }: Found, offset: number, limit: number): Page {
  const page = [];
  let first = 0;
  for (const { record, start, end } of parts) {
    for (let row = Math.max(0, offset - first); row < record.length && page.length < limit; row++)
      page.push({
        record: index.recordName(record[row]),
        place: record[row],
        start: start[row],
        end: end[row],
      });
    first += record.length;
  }
  return page;
}

async function withText(page: Page, excerpts: Excerpts | undefined): Promise<Page> {
  if (!excerpts) return page;
  const [record, start, end] = (['place', 'start', 'end'] as const).map((key) =>
    Uint32Array.from(page, (row) => row[key]),
  );
  const columns = await excerpts.of({ record, start, end });
  return page.map((repeat, row) => ({ ...repeat, ...excerptAt(columns, row) }));
}

export function repeatsRoute(app: FastifyInstance, context: Context): void {
  const cache = new RepeatSearches();
  app.addHook('onClose', async () => cache.close());
  app.post<{ Params: Static<typeof INDEX_NAME>; Body: Static<typeof BODY> & ShowTextOptions }>(
    '/v1/indexes/:name/repeats',
    {
      schema: {
        summary: 'List the passages that occur more than once',
        params: INDEX_NAME,
        body: BODY,
        response: replies(REPLY),
      },
    },
    async ({ params: { name }, body, socket }) => {
      const index = indexNamed(context, name);
      const { offset = 0, limit = DEFAULT_LIMIT, showText, ...options } = body;
      const excerpts = Excerpts.wantedBy(partsOf(index), {
        showText,
        maxShownLetters: maxShownLetters(context.limits),
      });
      if (limit > context.limits.rows || offset + limit > CACHE_LIMITS.spans)
        throw new HttpError(
          'LIMIT_EXCEEDED',
          `a page can have ${context.limits.rows} of the first ${CACHE_LIMITS.spans} spans; \`bda repeats\` gives all`,
        );
      const found = await context.searches.run(socket, (signal) =>
        unlessAborted(cache.resultOf(name, index, options), signal),
      );
      const { total, letters } = found;
      return {
        total,
        letters,
        truncated: offset + limit < total,
        repeats: await withText(pageOf(index, found, offset, limit), excerpts),
      };
    },
  );
}
