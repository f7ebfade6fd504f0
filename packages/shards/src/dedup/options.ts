import { type Alphabet, type AsyncOptions, BdError } from '@bd-anchors/core-strings';
import { checkChoice, checkOptions, say, spellingCheck } from '@bd-anchors/core-strings/internal';
import type { CutOptions, ReadOptions, Warning } from '@bd-anchors/formats';
import { checkCutOptions } from '@bd-anchors/formats/internal';
import type { RepeatOptions } from '@bd-anchors/repeats';
import { REPEAT_OPTIONS } from '@bd-anchors/repeats/internal';
import { type RecordSource, warnOfPath } from '../build/record-source';
import type { ResourceOptions } from '../resources/resources';
import type { FileTotals } from './rewriter';

/** The options of `dedup`. */
export interface DedupOptions
  extends
    RepeatOptions,
    CutOptions,
    AsyncOptions,
    Pick<ResourceOptions, 'maxMemory'>,
    Pick<ReadOptions, 'format' | 'alphabet' | 'field' | 'encoding' | 'dropLetters'> {
  /** The most threads to use. Default: the cores available. Small jobs and `maxMemory` use fewer. */
  threads?: number;
  /**
   * A reference text. If it is given, the passages that records share with it are removed instead of repeats. A
   * function is called with the alphabet of the inputs.
   */
  against?: RecordSource | ((alphabet: Alphabet) => RecordSource);
  /** With `against`, also remove the queries that are shorter than `minLength`, where they occur whole. */
  shortQueries?: boolean;
  /**
   * Cut nothing, and drop each record whose text equals an earlier one's, at any length. With `against`, drop those that
   * equal a query. Texts are compared as the alphabet folds them, on one strand. A row whose text is null stays.
   */
  whole?: boolean;
  /**
   * The path of a JSONL file to write, with `file`, `record`, `start`, `end` and `text` for each cut and each dropped
   * record. With `against`, `query` names the query that has the longest match there.
   */
  removed?: string;
  /** The path of the array of rows within JSON or JSONL. */
  rows?: string;
  /** Reads quotes in TSV as in CSV, like the `quotedTsv` option of a reader. */
  quotedTsv?: boolean;
  /**
   * Writes Parquet, CSV and TSV in their original format instead of JSONL, and keeps a stated `encoding`. It is implied
   * if the output file has the extension of such a table.
   */
  keepFormat?: boolean;
  /** Globs of files to leave out of folders. */
  exclude?: string[];
  /** Whether to leave out of folders what git ignores. */
  gitignore?: boolean;
  /** Called with each warning and the file that it concerns. */
  onWarning?: (warning: Warning, file: string) => void;
  /** Called with the totals of each file that was searched, in order, once the output is complete. */
  onFile?: (totals: FileTotals) => void;
}

const checkSpelling = spellingCheck<DedupOptions>(
  ...REPEAT_OPTIONS,
  'against',
  'shortQueries',
  'whole',
  'removed',
  'cutAt',
  'dropAbove',
  'keepFormat',
  'format',
  'alphabet',
  'field',
  'rows',
  'quotedTsv',
  'encoding',
  'dropLetters',
  'exclude',
  'gitignore',
  'threads',
  'maxMemory',
  'signal',
  'onProgress',
  'onWarning',
  'onFile',
);

/** These say what a repeated passage is and how it is cut, which means nothing for whole records. */
const PASSAGE_OPTIONS = ['minLength', 'keep', 'minCopies', 'cutAt', 'dropAbove', 'shortQueries'] as const;

/** Refuses options that are bad, or that contradict each other. */
export function checkDedupOptions(options: DedupOptions): void {
  checkCutOptions(checkOptions(options));
  checkSpelling(options);
  warnOfPath(options.against, options);
  for (const flag of ['whole', 'shortQueries'] as const)
    checkChoice(flag, options[flag] ?? false, [true, false]);
  const isGiven = (option: keyof DedupOptions): boolean => (options[option] ?? false) !== false;
  const stray = PASSAGE_OPTIONS.find(isGiven) ?? (options.strand === 'both' ? 'strand' : undefined);
  if (options.whole && stray)
    throw new BdError(
      'BAD_ARGUMENT',
      say`${{ option: 'whole' }} compares whole records as they stand; leave out ${{ option: stray }}`,
    );
  if (options.shortQueries && options.against === undefined)
    throw new BdError(
      'BAD_ARGUMENT',
      say`${{ option: 'shortQueries' }} works only with ${{ option: 'against' }}`,
    );
  if (options.removed !== undefined && (typeof options.removed !== 'string' || options.removed === ''))
    throw new BdError('BAD_ARGUMENT', say`${{ option: 'removed' }} must be the path of a file`);
}
