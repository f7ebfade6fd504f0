// Defines the `locate` and `count` queries.
import type { HitColumns } from '@bd-anchors/bd-index';
import { checkSearchOptions } from '@bd-anchors/bd-index/internal';
import type { ApproximateOptions } from '@bd-anchors/edit-search';
import {
  allowsErrors,
  checkApproximateOptions,
  checkErrorOptions,
  tuneForBatch,
  isApproximate,
  minSeededLength,
} from '@bd-anchors/edit-search/internal';
import { EXCERPT_COLUMNS, SHOW_TEXT, type ShowTextOptions } from '../excerpts/show-text';
import { answerHits, completeHits } from './approximate-ranges';
import { APPROXIMATE_STEPS, type ApproximatePart, type ApproximatePlan } from './approximate-step';
import {
  COUNT_COLUMNS,
  flag,
  INPUT_COST,
  integer,
  integers,
  RECORD,
  STRAND,
  strand,
  STRATEGY,
  text,
} from './common';
import { answerExactly, EXACT_STEPS, type ExactPlan, withExactPages } from './locate-step';
import type { HitPart } from './pages';
import { defineQuery } from './query';

/** Estimated milliseconds for each letter of a pattern. */
const LETTER_COST = 1e-6;
/** Estimated milliseconds for each of the K + 1 pigeonhole pieces of a pattern with K errors. */
const PIECE_COST = 5e-3;

/** Lets `locateInParts` spread the rows of one pattern over several parts. */
export interface SplitOptions {
  /**
   * If a pattern has very many hits, yield them in several parts, so that memory stays bounded. The later parts have
   * `continues` set. Default false.
   */
  split?: boolean;
}

type Options = ApproximateOptions &
  SplitOptions &
  ShowTextOptions & { unsorted?: boolean; byDistance?: boolean };

type Answer = HitPart & { byDistance?: Float64Array[] };

const SEARCH_OPTIONS = {
  strand: strand(),
  strategy: STRATEGY,
  mismatches: integer(0, 'allow this many letters to differ (Hamming distance)'),
  edits: integer(0, 'allow this many mismatches, insertions and deletions; one hit for each site'),
  best: flag("keep only each pattern's hits of least distance"),
  degenerate: flag('let IUPAC codes in a pattern, such as N or R, match the letters they stand for'),
  exactStart: integer(0, "allow no mismatch in a pattern's first N letters"),
  exactEnd: integer(0, "allow no mismatch in a pattern's last N letters, such as a PAM or a primer's 3′ end"),
  circular: flag('treat records as circular, so that hits may cross their origin'),
  pam: text('motif', 'a PAM, such as NGG, that must follow each pattern without an error; rows cover both'),
  pamBefore: text('motif', 'a PAM, such as TTTV, that must come before each pattern'),
};

/** Computes the ends of exact hits: each is the start plus the pattern's length. */
function endsOf({ start, offsets }: HitColumns, patterns: Uint32Array): Uint32Array {
  const ends = new Uint32Array(start.length);
  for (let i = 0, row = 0; i + 1 < offsets.length; i++)
    for (const length = patterns[i + 1] - patterns[i]; row < offsets[i + 1]; row++)
      ends[row] = start[row] + length;
  return ends;
}

export const locate = defineQuery({
  summary: 'list every occurrence of each pattern, exact or with errors',
  input: 'pattern',
  options: {
    ...SEARCH_OPTIONS,
    maxHits: integer(0, 'list only the first N hits of each pattern (default: all)'),
    unsorted: flag("list each pattern's hits in any order, which is quicker where there are many"),
    cigar: flag("add each hit's alignment as a CIGAR string"),
    showText: SHOW_TEXT,
  },
  resolve(options: Options) {
    checkErrorOptions(options);
    return options.unsorted ? { ...options, sorted: false } : options;
  },
  check: (options: Options, { parameters }): ExactPlan | ApproximatePlan => ({
    ...(isApproximate(options)
      ? checkApproximateOptions(options, parameters)
      : checkSearchOptions(options, parameters)),
    split: Boolean(options.split),
  }),
  fit: (plan, { offsets }, { info: { alphabet, letters, shards } }, resources) =>
    'errors' in plan
      ? tuneForBatch(plan, offsets, { alphabet, letters: letters / shards, ...resources })
      : plan,
  cost(length, plan, { parameters: { minLength, isUnsampled } }) {
    if (!('errors' in plan))
      return length > 0 && (length < minLength || isUnsampled) ? Infinity : INPUT_COST + LETTER_COST * length;
    const mayScan = isUnsampled || plan.degenerate || length < minSeededLength(plan, minLength);
    return length > 0 && mayScan ? Infinity : PIECE_COST * (plan.errors + 1) + LETTER_COST * length;
  },
  steps: { ...EXACT_STEPS, ...APPROXIMATE_STEPS },
  answer: ({ plan, ...slice }): Promise<Answer> =>
    'errors' in plan ? answerHits({ ...slice, plan }) : answerExactly({ ...slice, plan }),
  complete: (part, { plan, ...slice }) =>
    'errors' in plan
      ? completeHits(part as ApproximatePart, { ...slice, plan })
      : withExactPages(part, { ...slice, plan }),
  totals: { columns: COUNT_COLUMNS },
  rows: {
    name: 'hits',
    columns: {
      record: RECORD,
      start: integers(({ start }: Answer) => start),
      end: integers((part: Answer, inputs) => part.end ?? endsOf(part, inputs)),
      strand: STRAND,
      distance: {
        ...integers(({ distance }: Answer) => distance as Uint32Array),
        when: (options: Options) => allowsErrors(options),
      },
      cigar: {
        type: 'string',
        description:
          'The alignment: =, X, I, D, and M where an IUPAC code matches a letter that it stands for',
        when: ({ cigar }) => Boolean(cigar),
        of: ({ cigar }) => cigar as string[],
      },
      ...EXCERPT_COLUMNS,
    },
  },
});

export const count = defineQuery({
  ...locate,
  summary: 'count the occurrences of each pattern, exact or with errors',
  options: {
    ...SEARCH_OPTIONS,
    byDistance: flag('also count the hits at each distance, from 0 to the errors allowed'),
  },
  resolve: (options: Options) => ({ ...locate.resolve?.(options), maxHits: 0 }),
  check(options: Options, catalogs) {
    const plan = locate.check(options, catalogs);
    return options.byDistance ? { ...plan, byDistance: true } : plan;
  },
  totals: {
    columns: {
      count: COUNT_COLUMNS.count,
      byDistance: {
        type: 'integers',
        description: 'The hits at distance 0, 1 and so on, up to the errors allowed',
        when: ({ byDistance }) => Boolean(byDistance),
        // The exact search has only its counts.
        of: ({ counts, byDistance = [counts] }: Answer) =>
          Array.from(counts, (_, i) => byDistance.map((atOne) => atOne[i])),
      },
    },
  },
  rows: undefined,
});
