// What each query warns of in its inputs and their answers. The library, the command and the server all use these.
import { textAt } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import type { ErrorOptions, NearestOptions, NeighbourColumns } from '@bd-anchors/edit-search';
import { type QueryBatch, sliceBatch } from '@bd-anchors/formats/internal/portable';
import type { ProductPart } from '../amplicons/product-columns';
import type { Catalogs } from '../catalog';
import type { CollectionParts } from '../collection-parts';
import type { QueryName } from '../queries';
import { LONG_PRIMER } from '../queries/amplicons';
import type { Part } from '../queries/query';
import { warnOfEmptyQueries, warnOfLengths, warnOfShortQueries, watchLengths } from './lengths';
import { MissWatch } from './misses';
import type { Notes, SearchTallies } from './notes';

/** Collects the warnings of one search. */
export interface Watch {
  /** Looks at a batch before it is searched. */
  batch(batch: QueryBatch, notes: Notes): void;
  /** Looks at a part of the answer, and at the inputs of that part. */
  part(part: Part, inputs: QueryBatch, notes: Notes): void;
}

export type WatchedOptions = ErrorOptions &
  NearestOptions & {
    minLength?: number;
    maxHits?: number;
    summary?: boolean;
    shortQueries?: boolean;
    /** Whether the queries were read from files, whose format the user can change. */
    comeFromFiles?: boolean;
  };

const SAMPLED_RECORDS = 101;
/** Length warnings start at this many letters. Among words or names, a short query is no sign of a mistake. */
const LONG_RECORD = 100;
const AS_ONE_QUERY = say`, or to take a file as one query, give ${{ option: 'format', value: 'text', ofQueries: true }}`;

function countCut({ counts, continues }: Part, maxHits: number | undefined, notes: Notes): void {
  if (maxHits === undefined || !counts) return;
  for (let i = continues ? 1 : 0; i < counts.length; i++) notes.cut += Number(counts[i] > maxHits);
}

function patternWatch({ info, parameters }: Catalogs, options: WatchedOptions, maxHits?: number): Watch {
  const misses = new MissWatch(
    info,
    (options.pam ?? options.pamBefore) ? { ...options, degenerate: true } : options,
  );
  return {
    batch(batch, { warnings }) {
      watchLengths(batch, parameters, options, warnings);
      misses.inspect(batch, warnings);
    },
    part(part, inputs, notes) {
      misses.noteMisses(part.counts as Float64Array, inputs, notes);
      countCut(part, maxHits, notes);
    },
  };
}

function matchWatch(
  { parameters }: Catalogs,
  { minLength = parameters.minLength, maxHits, summary, shortQueries, comeFromFiles }: WatchedOptions,
): Watch {
  return {
    batch: (batch, { warnings }) =>
      warnOfShortQueries(
        batch,
        { ...parameters, minLength, shortQueries },
        warnings,
        comeFromFiles ? AS_ONE_QUERY : '',
      ),
    part: (part, _inputs, notes) => countCut(part, summary ? undefined : maxHits, notes),
  };
}

function ampliconWatch({ maxHits, summary }: WatchedOptions): Watch {
  const named = new Set<string>();
  const describe = (name: string): Wording =>
    say`primer ${name} has over ${LONG_PRIMER} letters and binds nowhere; if it has a tail, give ${{ option: 'bindLength' }}`;
  return {
    batch: () => undefined,
    part(part, _inputs, notes) {
      for (const name of (part as ProductPart).unbound) {
        if (!named.has(name)) notes.warnings.add('UNBOUND_PRIMER', 'primers', () => name, describe);
        named.add(name);
      }
      countCut(part, summary ? undefined : maxHits, notes);
    },
  };
}

/** The median length of a sample of records from all over the dictionary. */
function medianLength(catalogs: Catalogs): number {
  const { records } = catalogs.info;
  const count = Math.min(records, SAMPLED_RECORDS);
  return (
    new Uint32Array(count).map((_, i) => catalogs.length(Math.floor((i * records) / count))).sort()[
      count >> 1
    ] ?? 0
  );
}

/**
 * Suggests both strands if even the nearest record is about as far as unrelated DNA, which differs in nearly half of
 * its letters.
 */
function warnOfStrand(
  { offsets, distance }: NeighbourColumns,
  inputs: QueryBatch,
  warnings: SearchTallies,
): void {
  for (let i = 0; i + 1 < offsets.length; i++) {
    const length = inputs.offsets[i + 1] - inputs.offsets[i];
    if (offsets[i] === offsets[i + 1] || length < LONG_RECORD || distance[offsets[i]] < length / 3) continue;
    const describe = (name: string): Wording =>
      say`query ${name} is far from every record; if it may be on the other strand, give ${{ option: 'strand', value: 'both' }}`;
    warnings.add('OTHER_STRAND', 'queries', () => textAt(inputs.names, i), describe);
  }
}

function nearestWatch({ catalogs, runner }: CollectionParts, options: NearestOptions): Watch {
  const [{ alphabet, letters, records }, isInfix] = [catalogs.info, options.align === 'infix'];
  // A sample of remote records would take a hundred requests, so their mean stands in.
  const median = runner.fetchRecords ? Math.round(letters / records) : medianLength(catalogs);
  const problem = `is far shorter than most records, of about ${median} letters, so the shortest will seem nearest`;
  const describe = (name: string): Wording =>
    say`query ${name} ${problem}; to compare it with their parts, give ${{ option: 'align', value: 'infix' }}`;
  return {
    batch(batch, { warnings }) {
      if (isInfix) warnOfEmptyQueries(batch, catalogs.parameters, warnings);
      else if (median >= LONG_RECORD)
        warnOfLengths('MUCH_SHORTER_QUERY', batch, [1, median / 2], 'queries', describe, warnings);
    },
    part(part, inputs, { warnings }) {
      if (alphabet === 'dna' && isInfix && !options.strand)
        warnOfStrand(part as NeighbourColumns, inputs, warnings);
    },
  };
}

export function watchFor(parts: CollectionParts, query: QueryName, options: WatchedOptions): Watch {
  const { catalogs } = parts;
  if (query === 'nearest') return nearestWatch(parts, options);
  if (query === 'amplicons') return ampliconWatch(options);
  if (query === 'match') return matchWatch(catalogs, options);
  return patternWatch(catalogs, options, query === 'locate' ? options.maxHits : undefined);
}

/** Returns a function that takes the parts of a batch's answer in order, and gives the inputs of each. */
export function partInputs(batch: QueryBatch): (part: Part) => QueryBatch {
  let next = 0;
  return (part) => {
    if (part.continues) next--;
    return sliceBatch(batch, next, (next += part.offsets.length - 1));
  };
}
