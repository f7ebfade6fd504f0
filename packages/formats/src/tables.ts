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

/** Neighbouring rows mostly repeat their names, so each column remembers its last. */
function remembering(convert: (name: string) => string): (name: string) => string {
  let [last, converted] = ['', convert('')];
  return (name) => (name === last ? converted : (converted = convert((last = name))));
}

type Cells<Row> = Record<keyof Row, string | number>;

function joined<Row extends Cells<Row>>(
  columns: (keyof Row & string)[],
  quote: (name: string) => string,
  before: (column: string, place: number) => string,
  ending: string,
): (row: Row) => string {
  const cells = columns.map((column, i) => ({ column, prefix: before(column, i), show: remembering(quote) }));
  return (row) => {
    let line = '';
    for (const { column, prefix, show } of cells) {
      const value: string | number = row[column];
      line += prefix + (typeof value === 'string' ? show(value) : value);
    }
    return line + ending;
  };
}

/** TSV with one header line, or JSONL, of the given columns. */
export function plainTable<Row extends Cells<Row>>(
  format: 'tsv' | 'jsonl',
  columns: (keyof Row & string)[],
): Table<Row> {
  if (checkChoice('the output format', format, ['tsv', 'jsonl']) === 'tsv') {
    return {
      header: `${columns.join('\t')}\n`,
      line: joined(columns, escapeControls, (_, i) => (i ? '\t' : ''), '\n'),
    };
  }
  const quote = (name: string): string => escapeControls(JSON.stringify(name));
  return {
    header: '',
    line: joined(columns, quote, (column, i) => `${i ? ',' : '{'}${quote(column)}:`, '}\n'),
  };
}

/** Hits. BED has six columns, with the pattern as the name and a score of 0; an empty name is a dot. */
export function hitTable(format: 'tsv' | 'bed' | 'jsonl'): Table<HitRow> {
  if (checkChoice('the output format', format, ['tsv', 'bed', 'jsonl']) !== 'bed') {
    return plainTable(format as 'tsv' | 'jsonl', ['pattern', 'record', 'start', 'end', 'strand']);
  }
  const [record, pattern] = [remembering(escapeControls), remembering(escapeControls)];
  return {
    header: '',
    line: (row) =>
      `${record(row.record) || '.'}\t${row.start}\t${row.end}\t${pattern(row.pattern) || '.'}\t0\t${row.strand}\n`,
  };
}

/** Exact matches. PAF has its twelve standard columns, with 255 for the mapping quality that is not known. */
export function matchTable(format: 'tsv' | 'bed' | 'paf' | 'jsonl'): Table<MatchRow> {
  if (checkChoice('the output format', format, ['tsv', 'bed', 'paf', 'jsonl']) === 'bed') {
    const bed = hitTable('bed');
    return { header: '', line: (row) => bed.line({ ...row, pattern: row.query }) };
  }
  if (format !== 'paf') {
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
  const { line } = plainTable<MatchRow>('tsv', [
    'query',
    'queryLength',
    'queryStart',
    'queryEnd',
    'strand',
    'record',
    'recordLength',
    'start',
    'end',
  ]);
  return {
    header: '',
    line: (row) => `${line(row).slice(0, -1)}\t${row.end - row.start}\t${row.end - row.start}\t255\n`,
  };
}
