import type { Message } from '@bd-anchors/core-strings';
import type { Warning } from '@bd-anchors/formats';
import type { Tallies } from '@bd-anchors/formats/internal';

/** The kinds of warning about the inputs of a search and their answers. */
export type SearchCode =
  | 'ALL_N'
  | 'EMPTY_PATTERN'
  | 'EMPTY_QUERY'
  | 'LEADING_SPACE'
  | 'LITERAL_IUPAC'
  | 'LONGER_THAN_TEXT'
  | 'MUCH_SHORTER_QUERY'
  | 'ONE_STRING'
  | 'OTHER_ACCENTS'
  | 'OTHER_STRAND'
  | 'ROWS_CUT'
  | 'SHORT_PATTERN'
  | 'SHORT_PIECES'
  | 'SHORT_QUERY'
  | 'STRAY_SPACE'
  | 'TOO_MANY_ERRORS';

/** A sign that an answer may not mean what it seems to. Messages may change; codes do not. */
export interface SearchWarning extends Message {
  /** The kind of warning, for programs to test. */
  code: SearchCode | Warning['code'];
}

export type SearchTallies = Pick<Tallies<SearchCode>, 'add'>;

/** A pattern without hits, with its accents decomposed. It is worth a second search. */
export interface Retry {
  name: string;
  letters: string;
}

/** What a watch has noticed so far. */
export interface Notes {
  warnings: SearchTallies;
  retries: Retry[];
  /** The number of inputs whose rows `maxHits` has cut. */
  cut: number;
}

/** The most patterns that are searched for a second time. */
const MAX_RETRIES = 1000;

export function addRetries({ retries }: Pick<Notes, 'retries'>, more: Retry[]): void {
  retries.push(...more.slice(0, MAX_RETRIES - retries.length));
}
