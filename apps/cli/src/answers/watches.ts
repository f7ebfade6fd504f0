// What each query warns of in its inputs and their answers.
import {
  ACCENT_ADVICE,
  lengthRange,
  MAX_READ_NAME,
  type QueryBatch,
  sizeOf,
  textAt,
} from '@bd-anchors/formats/internal';
import type { NeighbourColumns } from '@bd-anchors/edit-search';
import type { Collection } from '@bd-anchors/shards';
import { isUnsampled, type Part } from '@bd-anchors/shards/internal';
import type { Reporter } from '../output/reporter';
import type { Tallies } from '../output/tallies';
import type { JobSpec } from './formats';
import { warnOfEmptyQueries, warnOfLengths, warnOfShortQueries, watchLengths } from './length-watch';
import { MissWatch } from './miss-watch';

/** A pattern without hits, with its accents in the other form. */
export interface Retry {
  name: string;
  letters: string;
}

export interface Notes {
  warnings: Tallies;
  retries: Retry[];
}

export interface Watch {
  batch(batch: QueryBatch, notes: Notes): void;
  /** `inputs` are those of the part. */
  part?(part: Part, inputs: QueryBatch, notes: Notes): void;
}

export const MAX_RETRIES = 1000;
const SAMPLED_RECORDS = 101;
/** Among words or names, a short query is no sign of a mistake. */
const LONG_RECORD = 100;

function warnOfLongNames({ names }: QueryBatch, warnings: Tallies): void {
  for (let i = lengthRange(names)[1] > MAX_READ_NAME ? 0 : Infinity; i < sizeOf(names); i++) {
    const name = textAt(names, i);
    if (name.length <= MAX_READ_NAME) continue;
    warnings.add(
      'LONG_NAME',
      'reads',
      () => `${name.slice(0, 40)}…`,
      (shown) => `the name of read ${shown} is cut to the ${MAX_READ_NAME} characters that SAM allows`,
    );
  }
}

function patternWatch(index: Collection, { options }: JobSpec): Watch {
  const misses = new MissWatch(index.info, options);
  return {
    batch(batch, { warnings }) {
      watchLengths(batch, index.info, options, !isUnsampled(index), warnings);
      misses.inspect(batch, warnings);
      if (options.outputFormat === 'sam') warnOfLongNames(batch, warnings);
    },
    part: ({ counts }, inputs, notes) => misses.noteMisses(counts as Float64Array, inputs, notes),
  };
}

/** Of some records from all over the dictionary. */
function medianLength(index: Collection): number {
  const { records } = index.info;
  const count = Math.min(records, SAMPLED_RECORDS);
  return (
    new Uint32Array(count).map((_, i) => index.recordLength(Math.floor((i * records) / count))).sort()[
      count >> 1
    ] ?? 0
  );
}

/** Unrelated DNA differs in nearly half of its letters. */
function warnOfStrand({ offsets, distance }: NeighbourColumns, inputs: QueryBatch, warnings: Tallies): void {
  for (let i = 0; i + 1 < offsets.length; i++) {
    const length = inputs.offsets[i + 1] - inputs.offsets[i];
    if (offsets[i] === offsets[i + 1] || length < LONG_RECORD || distance[offsets[i]] < length / 3) continue;
    const describe = (name: string): string =>
      `query ${name} is far from every record; if it may be on the other strand, give --strand both`;
    warnings.add('OTHER_STRAND', 'queries', () => textAt(inputs.names, i), describe);
  }
}

function nearestWatch(index: Collection, options: { align?: string; strand?: string }): Watch {
  const [{ alphabet }, usual, isInfix] = [index.info, medianLength(index), options.align === 'infix'];
  const problem = `is far shorter than most records, of about ${usual} letters, so the shortest will seem nearest`;
  const describe = (name: string): string =>
    `query ${name} ${problem}; to compare it with their parts, give --align infix`;
  return {
    batch(batch, { warnings }) {
      if (isInfix) warnOfEmptyQueries(batch, alphabet, warnings);
      else if (usual >= LONG_RECORD) warnOfLengths(batch, [1, usual / 2], 'queries', describe, warnings);
    },
    part(part, inputs, { warnings }) {
      if (alphabet === 'dna' && isInfix && !options.strand)
        warnOfStrand(part as NeighbourColumns, inputs, warnings);
    },
  };
}

export function watchFor(index: Collection, spec: JobSpec): Watch {
  if (spec.query === 'nearest') return nearestWatch(index, spec.options);
  if (spec.query !== 'match') return patternWatch(index, spec);
  const { minLength = index.info.minLength } = spec.options as { minLength?: number };
  const otherAdvice = ' or, to take a file as one query, give --query-format text';
  return {
    batch: (batch, { warnings }) =>
      warnOfShortQueries(batch, { ...index.info, minLength }, warnings, otherAdvice),
  };
}

/** A saved index does not say which form its accents have, but a search does. */
export async function retryWithOtherAccents(
  index: Collection,
  retries: Retry[],
  reporter: Reporter,
): Promise<void> {
  if (retries.length === 0 || reporter.hasWarned('text DECOMPOSED_ACCENTS', 'pattern DECOMPOSED_ACCENTS'))
    return;
  const first = retries.slice(0, MAX_RETRIES);
  const counts = await index.countBatch(first.map(({ letters }) => letters));
  for (const { name } of first.filter((_, i) => counts[i] > 0)) {
    const message = `pattern ${name} occurs only with decomposed accents (NFD); ${ACCENT_ADVICE}`;
    reporter.warnOfEach({ code: 'OTHER_ACCENTS', message }, name, 'patterns');
  }
}
