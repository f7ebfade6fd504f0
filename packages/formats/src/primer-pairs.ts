// Pairs the primers of a panel: by the rows of a sheet, or by their names.
import { BdError, textAt } from '@bd-anchors/core-strings';
import { groupBy, say } from '@bd-anchors/core-strings/internal';
import type { ByteSource } from './bytes/byte-stream';
import type { ReadOptions, RecordReader } from './read-options';
import { inspectedOf, readRecords } from './read-records';
import type { PrimerCell } from './rows/sheet';

/** A primer's letters, from 5′ to 3′, with or without a name. */
export type Primer = string | { name: string; letters: string };

/** Two primers that face each other. A side may be a list of alternates. */
export interface PrimerPair {
  /** Default: the pair's number, from 1. */
  name?: string;
  forward: Primer | Primer[];
  reverse: Primer | Primer[];
}

/** The options of `readPrimerPairs`. */
export interface PrimerReadOptions extends ReadOptions {
  /** Pair each primer only with itself, so that none needs a partner. It suits a search with `cross`. */
  cross?: boolean;
}

type Side = 'forward' | 'reverse';
type NamedPrimer = Exclude<Primer, string>;

/** What says where a primer belongs. Primers with one `key` form a pair. */
interface Place {
  key: string;
  pair: string;
  side: Side;
}

/** Names such as `ITS_F`, `nCoV_7_LEFT_alt0` and `SARS-CoV-2_7_RIGHT_1`. A colon adds the number within a cell. */
const SIDED_NAME = /^(.+)[_-](?:(F|FWD|FORWARD|LEFT)|R|REV|REVERSE|RIGHT)(?:[_-]alt\w*|_\d+)?(?::\d+)?$/i;
/** The headings of sequences that are no primers. */
const OTHER_HEADING =
  /probe|complement|^(?!.*(primer|forward|reverse)).*(adapt[eo]r|amplicon|product|barcode|tail)/i;
const SIDE_HEADINGS = {
  forward: /forward|fwd|left|(?<!anti.?)sense|(?<![a-z])(f|fw|fp|for)(?![a-z])/i,
  reverse: /reverse|right|anti.?sense|(?<![a-z])(r|rv|rp|rev)(?![a-z])/i,
};

function placeByName(name: string, file: string): Place {
  const [, pair, forward] = SIDED_NAME.exec(name) ?? [];
  if (pair !== undefined) return { key: pair, pair, side: forward ? 'forward' : 'reverse' };
  throw new BdError(
    'BAD_ARGUMENT',
    `${file}: primer ${name} belongs to no pair; end the names in _F and _R, or give two primers a row`,
  );
}

/** The columns of a sheet that hold primers, among those that hold sequences. */
function primerColumns({ headings }: PrimerCell): number[] {
  return [...headings.keys()].filter((column) => !OTHER_HEADING.test(headings[column]));
}

/** The columns of the forward and the reverse primer. The headings say which is which, or else their order does. */
function sideColumns(cell: PrimerCell): [forward: number, reverse: number] {
  const [{ headings, location, rowName }, columns] = [cell, primerColumns(cell)];
  const [forward, reverse] = [SIDE_HEADINGS.forward, SIDE_HEADINGS.reverse].map((words) =>
    columns.filter((column) => words.test(headings[column])),
  );
  const hint = { option: 'field', ofQueries: true } as const;
  if (columns.length > 2)
    throw new BdError(
      'BAD_TABLE',
      say`${location}: ${columns.length} columns hold primers; name the two of a pair with ${{ ...hint, value: 'FORWARD,REVERSE' }}`,
    );
  if (
    forward.length + reverse.length === 0 &&
    SIDED_NAME.test(rowName) &&
    headings.some((heading) => /\D/.test(heading))
  )
    throw new BdError(
      'BAD_TABLE',
      say`${location}: ${rowName} names one primer, but has two sequences; name its column with ${hint}`,
    );
  const isReversed =
    (reverse.includes(columns[0]) && !reverse.includes(columns[1])) ||
    (forward.includes(columns[1]) && !forward.includes(columns[0]));
  return isReversed ? [columns[1], columns[0]] : [columns[0], columns[1]];
}

function placeOf({ name }: NamedPrimer, cell: PrimerCell | undefined, file: string): Place {
  if (!cell) return placeByName(name, file);
  if (primerColumns(cell).length === 1) return placeByName(cell.rowName, file);
  return {
    key: cell.location,
    pair: cell.rowName,
    side: sideColumns(cell)[0] === cell.column ? 'forward' : 'reverse',
  };
}

/** A row that names its two primers apart, as in 27F and 1492R, is named after both. */
function jointName(first: string, second: string): string {
  const [stem, otherStem] = [first, second].map((name) => SIDED_NAME.exec(name)?.[1] ?? name);
  return first === second ? first : stem === otherStem ? stem : `${first}+${second}`;
}

function pairUp(primers: [NamedPrimer, PrimerCell?][], file: string): PrimerPair[] {
  const placed = primers.map(([primer, cell]) => ({ primer, ...placeOf(primer, cell, file) }));
  return Array.from(groupBy(placed, ({ key }) => key).values(), (members) => {
    const [forward, reverse] = ['forward', 'reverse'].map((wanted) =>
      members.filter(({ side }) => side === wanted),
    );
    if (forward.length === 0 || reverse.length === 0) {
      const [missing, { primer }] = [forward.length === 0 ? 'forward' : 'reverse', members[0]];
      throw new BdError(
        'BAD_ARGUMENT',
        `${file}: primer ${primer.name} has no ${missing} partner; add one, or remove it`,
      );
    }
    return {
      name: jointName(forward[0].pair, reverse[0].pair),
      forward: forward.map(({ primer }) => primer),
      reverse: reverse.map(({ primer }) => primer),
    };
  });
}

/** The pairs in a reader of DNA queries that has not been started. `file` names it in errors. */
export async function primerPairsOf(
  reader: RecordReader,
  file: string,
  cross = false,
): Promise<PrimerPair[]> {
  const [read, cells]: [NamedPrimer[], PrimerCell[]] = [[], []];
  const context = inspectedOf(reader)?.context;
  if (context) context.primerCells = cells;
  for await (const batch of reader)
    batch.names.forEach((name, i) => read.push({ name, letters: textAt(batch, i) }));
  // Names may repeat. Those that do have their cells in the same order.
  const cellsByName = groupBy(cells.toReversed(), ({ record }) => record);
  const primers = read.flatMap((primer): [NamedPrimer, PrimerCell?][] => {
    const cell = cellsByName.get(primer.name)?.pop();
    if (!cell || cell.headings.length === 1) return [[primer]];
    if (primerColumns(cell).includes(cell.column)) return [[primer, cell]];
    const others = cell.headings.filter((heading) => OTHER_HEADING.test(heading));
    context?.warn('LEFT_OUT', `${file}: no primers are taken from "${others.join('", "')}"`);
    return [];
  });
  return cross
    ? primers.map(([primer]) => ({ name: primer.name, forward: primer, reverse: primer }))
    : pairUp(primers, file);
}

/**
 * Reads a panel of primers. It is a sheet with two sequences a row, or any file of patterns whose names end in `_F`
 * and `_R`, or in `_LEFT` and `_RIGHT`. Further names such as `_LEFT_alt1` or `_LEFT_2` are alternates.
 *
 * @throws `BAD_ARGUMENT` if a primer has no partner.
 * @example
 * const [pair] = await readPrimerPairs('>v4_F\nGTGYCAGCMGCCGCGGTAA\n>v4_R\nGGACTACNVGGGTWTCTAAT\n');
 * console.log(pair.name); // v4
 */
export async function readPrimerPairs(
  source: ByteSource,
  options: PrimerReadOptions = {},
): Promise<PrimerPair[]> {
  const reader = await readRecords(source, { fallback: 'lines', ...options, queries: true, alphabet: 'dna' });
  return primerPairsOf(reader, options.name ?? 'input', options.cross);
}
