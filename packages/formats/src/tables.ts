import { checkChoice } from '@bd-anchors/core-strings/internal';

/** Turns rows into lines of text. Each line, and the header if there is one, ends with a line feed. */
export interface Table<Row> {
  header: string;
  line: (row: Row) => string;
}

export interface HitRow {
  pattern: string;
  record: string;
  start: number;
  end: number;
  strand: '+' | '-';
}

export interface MatchRow extends Omit<HitRow, 'pattern'> {
  query: string;
  queryLength: number;
  queryStart: number;
  queryEnd: number;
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

/** The fields of a line, parted by tabs. `empty` stands for an empty string. */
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

/** TSV with one header line, or JSONL, of the given columns. */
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

/** Hits. BED has six columns, with the pattern as the name and any `distance` or 0 as the score; an empty name is a dot. */
export function hitTable(format: 'tsv' | 'bed' | 'jsonl'): Table<HitRow> {
  if (checkChoice('the output format', format, ['tsv', 'bed', 'jsonl']) === 'bed')
    return bedTable((row) => row.pattern);
  return plainTable(format as 'tsv' | 'jsonl', ['pattern', 'record', 'start', 'end', 'strand']);
}

/** Exact matches. PAF has its twelve standard columns, with 255 for the mapping quality that is not known. */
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
