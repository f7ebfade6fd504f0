import type { Message } from '@bd-anchors/core-strings';
import type { Warning } from '@bd-anchors/formats';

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
  | 'TOO_MANY_ERRORS'
  | 'UNBOUND_PRIMER';

/** A sign that an answer may not mean what it seems to. Messages may change; codes do not. */
export interface SearchWarning extends Message {
  /** The kind of warning, for programs to test. */
  code: SearchCode | Warning['code'];
}
