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

/** How the strings of a column are shown. Printable ASCII without quotes or backslashes is only put between `marks`. */
export interface Quoting {
  marks: '' | '"';
  show(text: string): string;
}

/** A line is its cells, each after some fixed text, and then `ending`. */
export interface LineLayout<Row> {
  header: string;
  cells: { before: string; of(row: Row): string | number }[];
  ending: string;
  quoting: Quoting;
}

const QUOTINGS = {
  tsv: { marks: '', show: escapeControls },
  bed: { marks: '', show: (text) => escapeControls(text) || '.' },
  jsonl: { marks: '"', show: (text) => escapeControls(JSON.stringify(text)) },
} satisfies Record<string, Quoting>;

type Cells<Row> = Record<keyof Row, string | number>;

function tabbed<Row>(
  values: ((row: Row) => string | number)[],
  quoting: Quoting,
  header = '',
): LineLayout<Row> {
  return { header, cells: values.map((of, i) => ({ before: i ? '\t' : '', of })), ending: '\n', quoting };
}

export function plainLayout<Row extends Cells<Row>>(
  format: 'tsv' | 'jsonl',
  columns: (keyof Row & string)[],
): LineLayout<Row> {
  const values = columns.map((column) => (row: Row) => row[column]);
  if (checkChoice('the output format', format, ['tsv', 'jsonl']) === 'tsv')
    return tabbed(values, QUOTINGS.tsv, `${columns.join('\t')}\n`);
  const quoting = QUOTINGS.jsonl;
  const cells = values.map((of, i) => ({ before: `${i ? ',' : '{'}${quoting.show(columns[i])}:`, of }));
  return { header: '', cells, ending: '}\n', quoting };
}

export function bedLayout<Row extends Omit<HitRow, 'pattern'> & { distance?: number }>(
  nameOf: (row: Row) => string,
): LineLayout<Row> {
  return tabbed(
    [
      (row) => row.record,
      (row) => row.start,
      (row) => row.end,
      nameOf,
      (row) => row.distance ?? 0,
      (row) => row.strand,
    ],
    QUOTINGS.bed,
  );
}

/** `given` stands in for the fields that a row lacks. `tags` go by their name and type, such as `NM:i`. */
export function pafLayout<Row extends Pick<MatchRow, 'start' | 'end'>>(
  given: Partial<Record<keyof MatchRow | 'matches' | 'columns', (row: Row) => string | number>> = {},
  tags: Record<string, (row: Row) => string | number> = {},
): LineLayout<Row> {
  const columns = [
    'query',
    'queryLength',
    'queryStart',
    'queryEnd',
    'strand',
    'record',
    'recordLength',
    'start',
    'end',
  ] as const;
  const values = columns.map((column) => given[column] ?? ((row: Row) => (row as Row & MatchRow)[column]));
  const length = (row: Row): number => row.end - row.start;
  const layout = tabbed(
    [...values, given.matches ?? length, given.columns ?? length, () => 255],
    QUOTINGS.tsv,
  );
  layout.cells.push(...Object.entries(tags).map(([tag, of]) => ({ before: `\t${tag}:`, of })));
  return layout;
}

/** Neighbouring rows mostly repeat their names, so each column remembers its last. */
export function remembering<Shown>(convert: (name: string) => Shown): (name: string) => Shown {
  let [last, converted] = ['', convert('')];
  return (name) => (name === last ? converted : (converted = convert((last = name))));
}

function tableOf<Row>({ header, cells, ending, quoting }: LineLayout<Row>): Table<Row> {
  const columns = cells.map((cell) => ({ ...cell, show: remembering(quoting.show) }));
  const line = (row: Row): string => {
    let text = '';
    for (const { before, of, show } of columns) {
      const value = of(row);
      text += before + (typeof value === 'string' ? show(value) : value);
    }
    return text + ending;
  };
  return { header, line };
}

/** TSV with one header line, or JSONL, of the given columns. */
export function plainTable<Row extends Cells<Row>>(
  format: 'tsv' | 'jsonl',
  columns: (keyof Row & string)[],
): Table<Row> {
  return tableOf(plainLayout(format, columns));
}

/** Hits. BED has six columns, with the pattern as the name and any `distance` or 0 as the score; an empty name is a dot. */
export function hitTable(format: 'tsv' | 'bed' | 'jsonl'): Table<HitRow> {
  if (checkChoice('the output format', format, ['tsv', 'bed', 'jsonl']) === 'bed')
    return tableOf(bedLayout((row) => row.pattern));
  return plainTable(format as 'tsv' | 'jsonl', ['pattern', 'record', 'start', 'end', 'strand']);
}

/** Exact matches. PAF has its twelve standard columns, with 255 for the mapping quality that is not known. */
export function matchTable(format: 'tsv' | 'bed' | 'paf' | 'jsonl'): Table<MatchRow> {
  if (checkChoice('the output format', format, ['tsv', 'bed', 'paf', 'jsonl']) === 'bed')
    return tableOf(bedLayout((row) => row.query));
  if (format === 'paf') return tableOf(pafLayout<MatchRow>());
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
