// Pairs the primers of a panel: by the rows of a sheet, or by their names.
import { BdError, textAt } from '@bd-anchors/core-strings';
import { groupBy } from '@bd-anchors/core-strings/internal';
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
  side?: Side;
}

/** Names such as `ITS_F`, `nCoV_7_LEFT_alt0` and `SARS-CoV-2_7_RIGHT_1`. A colon adds the number within a cell. */
const SIDED_NAME = /^(.+)[_-](?:(F|FWD|LEFT)|R|REV|RIGHT)(?:[_-]alt\w*|_\d+)?(?::\d+)?$/i;
const SIDE_HEADINGS = {
  forward: /forward|fwd|left|(?<!anti.?)sense|(?<![a-z])(f|fw|fp|for)(?![a-z])/i,
  reverse: /reverse|right|anti.?sense|(?<![a-z])(r|rv|rp|rev)(?![a-z])/i,
};

function placeByName(name: string, file: string): Place {
  const [, pair, forward] = SIDED_NAME.exec(name) ?? [];
  if (pair !== undefined) return { key: pair, pair, side: forward ? 'forward' : 'reverse' };
  throw new BdError(
    'BAD_ARGUMENT',
    `${file}: primer ${name} belongs to no pair; end the names in _F and _R, or give a sheet with two sequences a row`,
  );
}

/** The headings say which column is which. Without such words, the first of two columns is the forward one. */
function sideOfColumn({ headings, column, location }: PrimerCell): Side | undefined {
  const [forward, reverse] = [SIDE_HEADINGS.forward, SIDE_HEADINGS.reverse].map((words) =>
    [...headings.keys()].filter((other) => words.test(headings[other])),
  );
  if (forward.length === 1 && reverse.length === 1 && forward[0] !== reverse[0])
    return column === forward[0] ? 'forward' : column === reverse[0] ? 'reverse' : undefined;
  if (headings.length === 2) return column === 0 ? 'forward' : 'reverse';
  throw new BdError(
    'BAD_TABLE',
    `${location}: ${headings.length} columns hold sequences; head just one of them "forward" and one "reverse"`,
  );
}

function placeByRow(cell: PrimerCell): Place {
  return { key: cell.location, pair: cell.rowName, side: sideOfColumn(cell) };
}

/** A row that names its two primers apart, as in 27F and 1492R, is named after both. */
function jointName(first: string, second: string): string {
  const [stem, otherStem] = [first, second].map((name) => SIDED_NAME.exec(name)?.[1] ?? name);
  return first === second ? first : stem === otherStem ? stem : `${first}+${second}`;
}

function pairUp(primers: NamedPrimer[], cells: PrimerCell[], file: string): PrimerPair[] {
  // Names may repeat. Those that do have their cells in the same order.
  const cellsByName = groupBy(cells.toReversed(), ({ record }) => record);
  const placed = primers.map((primer) => {
    const cell = cellsByName.get(primer.name)?.pop();
    return {
      primer,
      ...(cell && cell.headings.length > 1 ? placeByRow(cell) : placeByName(primer.name, file)),
    };
  });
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
  const [primers, cells]: [NamedPrimer[], PrimerCell[]] = [[], []];
  const context = inspectedOf(reader)?.context;
  if (context) context.primerCells = cells;
  for await (const batch of reader)
    batch.names.forEach((name, i) => primers.push({ name, letters: textAt(batch, i) }));
  return cross
    ? primers.map((primer) => ({ name: primer.name, forward: primer, reverse: primer }))
    : pairUp(primers, cells, file);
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
