import { checkChoice } from '@bd-anchors/core-strings/internal';

/** Turns rows into lines of text. Each line, and the header if there is one, ends with a line feed. */
export interface Table<Row> {
  /** The header line, or an empty string if the format has none. */
  header: string;
  /** Formats one row. */
  line: (row: Row) => string;
}

/** A hit, as `hitTable` writes it. Its coordinates are 0-based and half-open. */
export interface HitRow {
  /** The pattern's name. */
  pattern: string;
  /** The record's name. */
  record: string;
  /** The offset in the record of the first letter. */
  start: number;
  /** The offset in the record just past the last letter. */
  end: number;
  /** `-` if the reverse complement matched, or else `+`. */
  strand: '+' | '-';
}

/** An exact match between a query and a record, as `matchTable` writes it. Coordinates are 0-based and half-open. */
export interface MatchRow extends Omit<HitRow, 'pattern'> {
  /** The query's name. */
  query: string;
  /** The number of letters in the whole query. Only PAF shows it. */
  queryLength: number;
  /** The offset in the query of the first letter. */
  queryStart: number;
  /** The offset in the query just past the last letter. */
  queryEnd: number;
  /** The number of letters in the whole record. Only PAF shows it. */
  recordLength: number;
}

const CONTROL = /[\p{Cc}\u2028\u2029]/u;
const CONTROLS = new RegExp(CONTROL, 'gu');
const SHORT_ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** `text` with tabs, line ends and terminal controls written as JSON writes them, so that it stays one field. */
export function escapeControls(text: string): string {
  if (!CONTROL.test(text)) return text;
  return text.replace(
    CONTROLS,
    (char) => SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

type Cells<Row> = Record<keyof Row, string | number>;

/** Joins fields with tabs into a line. `empty` is written for an empty string. */
function tabbed(fields: (string | number)[], empty = ''): string {
  return `${fields.map((field) => escapeControls(String(field)) || empty).join('\t')}\n`;
}

function bedTable<Row extends Omit<HitRow, 'pattern'> & { distance?: number }>(
  nameOf: (row: Row) => string,
): Table<Row> {
  return {
    header: '',
    line: (row) => tabbed([row.record, row.start, row.end, nameOf(row), row.distance ?? 0, row.strand], '.'),
  };
}

function pafLine(row: MatchRow): string {
  const length = row.end - row.start;
  const inQuery = [row.query, row.queryLength, row.queryStart, row.queryEnd];
  return tabbed([
    ...inQuery,
    row.strand,
    row.record,
    row.recordLength,
    row.start,
    row.end,
    length,
    length,
    255,
  ]);
}

/**
 * Makes a table of the given columns, as TSV with one header line or as JSONL.
 *
 * @throws `BAD_ARGUMENT` for any other format.
 */
export function plainTable<Row extends Cells<Row>>(
  format: 'tsv' | 'jsonl',
  columns: (keyof Row & string)[],
): Table<Row> {
  if (checkChoice('the output format', format, ['tsv', 'jsonl']) === 'tsv')
    return { header: `${columns.join('\t')}\n`, line: (row) => tabbed(columns.map((column) => row[column])) };
  const spell = (value: string | number): string =>
    typeof value === 'string' ? escapeControls(JSON.stringify(value)) : String(value);
  const keys = columns.map(spell);
  return {
    header: '',
    line: (row) => `{${columns.map((column, i) => `${keys[i]}:${spell(row[column])}`).join()}}\n`,
  };
}

/**
 * Makes a table of hits. BED has six columns, with the pattern as the name (a dot if it is empty), and the row's
 * `distance`, or else 0, as the score.
 *
 * @throws `BAD_ARGUMENT` for an unknown format.
 */
export function hitTable(format: 'tsv' | 'bed' | 'jsonl'): Table<HitRow> {
  if (checkChoice('the output format', format, ['tsv', 'bed', 'jsonl']) === 'bed')
    return bedTable((row) => row.pattern);
  return plainTable(format as 'tsv' | 'jsonl', ['pattern', 'record', 'start', 'end', 'strand']);
}

/**
 * Makes a table of exact matches. PAF has its twelve standard columns, with 255 (unknown) as the mapping quality. BED
 * has the query as the name.
 *
 * @throws `BAD_ARGUMENT` for an unknown format.
 */
export function matchTable(format: 'tsv' | 'bed' | 'paf' | 'jsonl'): Table<MatchRow> {
  if (checkChoice('the output format', format, ['tsv', 'bed', 'paf', 'jsonl']) === 'bed')
    return bedTable((row) => row.query);
  if (format === 'paf') return { header: '', line: pafLine };
  return plainTable(format as 'tsv' | 'jsonl', [
    'query',
    'queryStart',
    'queryEnd',
    'record',
    'start',
    'end',
    'strand',
  ]);
}
