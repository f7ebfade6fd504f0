// Answers a search request. The server runs this, and so does the page's own worker where there is no server.
import { BdError, LIMITS } from '@bd-anchors/core-strings';
import type { PrimerPair } from '@bd-anchors/formats';
import type { Collection, MatchSummary, MatchTotals, SearchWarning } from '@bd-anchors/shards';
import {
  entriesOf,
  MatchTally,
  partsOf,
  QUERIES,
  type Query,
  search,
} from '@bd-anchors/shards/internal/portable';
import type { Limits } from '../limits';

export const DEFAULT_MAX_HITS = 1000;

/** The field of a request that holds its inputs. */
export const INPUT_FIELDS = { pattern: 'patterns', query: 'queries', pair: 'pairs' } as const;

export function isPaged({ options }: Query): boolean {
  return 'maxHits' in options;
}

/** The letters that `showText` may add to a reply. */
export function maxShownLetters({ rows }: Limits): number {
  return 100 * rows;
}

/** The fields of a request that this file reads. The query's other options are passed on to the search. */
export interface Body {
  patterns?: string[];
  queries?: string[];
  pairs?: PrimerPair[];
  maxHits?: number;
  k?: number;
  offset?: number;
  places?: boolean;
  totals?: boolean;
  above?: number;
}

/** The rows that the search must keep for each input, to fill the page. */
function rowsToKeep({ offset = 0, maxHits = DEFAULT_MAX_HITS }: Body, limits: Limits): number {
  return offset + Math.min(maxHits, limits.rows + 1);
}

/** The options of the search, with caps that keep its answer near what a reply can hold. */
function cappedOptions(query: Query, body: Body, limits: Limits): Body {
  // A spread with further fields would give each object a shape of its own, which slows all code that reads it.
  const paged: Body = Object.assign({}, body, isPaged(query) && { maxHits: rowsToKeep(body, limits) });
  const options: Body = query.resolve?.(paged) ?? paged;
  // One neighbour over the limit on rows is enough to refuse the request, so no more are searched for.
  const { k = 0 } = options;
  if (k > limits.rows && (k <= LIMITS.k || k === Infinity)) options.k = limits.rows + 1;
  // A summary has no rows to skip.
  if ((body.offset ?? 0) > limits.offset && options.maxHits !== 0)
    throw new BdError('LIMIT_EXCEEDED', `offset can be at most ${limits.offset}`);
  return options;
}

/** Runs a search. Returns one result for each input, and the warnings that the command would print. */
export async function answer(
  index: Collection,
  name: keyof typeof QUERIES,
  body: Body,
  limits: Limits,
  signal: AbortSignal,
): Promise<{ results: object[]; totals?: MatchTotals; warnings: SearchWarning[] }> {
  const query = QUERIES[name] as Query;
  const given = body[INPUT_FIELDS[query.input]] ?? [];
  if (given.length > limits.batch)
    throw new BdError(
      'LIMIT_EXCEEDED',
      `a request can have at most ${limits.batch} inputs; send them in parts`,
    );
  const [results, warnings]: [object[], SearchWarning[]] = [[], []];
  const { offset = 0 } = body;
  let rowCount = 0;

  function countRows(rows: number): void {
    if ((rowCount += rows) <= limits.rows) return;
    throw new BdError(
      'LIMIT_EXCEEDED',
      `a reply can have at most ${limits.rows} rows; ask for fewer, or send fewer inputs`,
    );
  }

  function onWarning({ code, message, hint }: SearchWarning): void {
    // A client that asks for a later page knows that there are pages.
    if (code !== 'ROWS_CUT' || offset === 0) warnings.push({ code, message, hint });
  }

  const callOptions = Object.assign(cappedOptions(query, body, limits), {
    signal,
    onWarning,
    maxPairs: limits.batch,
    maxShownLetters: maxShownLetters(limits),
  });
  const { inputs, options, parts } = search(partsOf(index), name, given, callOptions);
  for await (const part of parts) {
    const { offsets } = part;
    for (let i = 1; i < offsets.length; i++) countRows(Math.max(0, offsets[i] - offsets[i - 1] - offset));
    const inputOffsets = inputs.offsets.subarray(results.length, results.length + offsets.length);
    for (const entry of entriesOf(partsOf(index).catalogs, query, options, part, inputOffsets, body)) {
      countRows((entry.spans as unknown[] | undefined)?.length ?? 0);
      results.push(entry);
    }
  }
  if (!body.totals) return { results, warnings };
  const tally = new MatchTally(body);
  for (const entry of results) tally.add(entry as MatchSummary);
  return { results, totals: tally.totals, warnings };
}
