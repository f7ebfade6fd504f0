// Finds the sequences in a table that was laid out for people: with a title or not, with a header or not.
import { type Alphabet, type BdError, toBytes } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import type { BatchBuilder } from '../batch';
import type { ReadContext } from '../context';
import { NoRecordsError } from '../format';
import { lettersAsPasted } from '../letters/oligos';
import { severalSequences, SPLIT_DOUBT } from '../letters/several-sequences';
import {
  cellText,
  findColumn,
  findColumns,
  isHeaderless,
  type Sheet,
  type SheetLayout,
  type SheetRow,
  TITLE_ROWS,
} from './sheet';

const PLACEHOLDER = /^(|[-–—?.]+|#?n\/a|n\.?[ad]\.?|none|null|nan|tbd)$/i;
export const SEQUENCE_HEADING =
  /seq|primer|oligo|probe|forward|reverse|fwd|rev\b|guide|spacer|barcode|site|motif|peptide|epitope/i;
const NAME_HEADINGS = [/^name$/i, /name/i, /^id$/i, /(\b|_)id$/i];
const NUMBER = /^[-+]?[\d.,]+\s*%?$/;

/** A heading, or a row of units below one, that says which way the sequences run. */
const DIRECTION = /([35])\W{0,8}(?:to\W{0,3})?[35]\W{0,2}$/;

/** The start of a class of bases, such as [A,T], that a comma has cut. */
const OPEN_CLASS = /[[({][\^!]?[ACGTU](,\s*[ACGTU]){0,2}$/i;

/** The texts of a row's cells. A class of bases such as [A,T] is rarely quoted, so it is rejoined if it was split. */
export function textsOfPrimerRow(cells: SheetRow['cells']): string[] {
  const texts: string[] = [];
  for (const text of Array.from(cells, cellText)) {
    const shouldContinue =
      /^[ACGTU]($|[\])}])/i.test(text) && OPEN_CLASS.test(texts.at(-1)?.slice(-12) ?? '');
    texts.push(shouldContinue ? `${texts.pop()},${text}` : text);
  }
  return texts;
}

/** Whether a cell is almost surely a sequence. Names such as GATA or "Strand" consist of DNA letters too. */
export function isSequence(cell: string, alphabet: Alphabet): boolean {
  if (severalSequences(cell, alphabet)) return true;
  const letters = lettersAsPasted(cell, alphabet);
  if (alphabet !== 'dna')
    return /^[A-Z][A-Z*.-]{6,}$/.test(letters) && !/^\S{1,9}\s/.test(cell) && !SEQUENCE_HEADING.test(cell);
  if (/^[ACGTUN]{6,}$/i.test(letters)) return true;
  const bases = letters.replace(/[^ACGTU]/gi, '').length;
  return /^[ACGTURYKMSWBDHVNI.-]{10,}$/i.test(letters) && bases >= letters.length / 3;
}

/** Whether a cell may be a sequence, even a short or mistyped one, and so is not a heading. */
export function mayBeSequence(cell: string, alphabet: Alphabet): boolean {
  if (isSequence(cell, alphabet)) return true;
  if (alphabet !== 'dna') return /^([A-Z]{3,}|[a-z]{10,})\*?$/.test(cell) && !SEQUENCE_HEADING.test(cell);
  const letters = lettersAsPasted(cell, alphabet);
  return /[ACGTU]{8}/i.test(letters) || /^([ACGTURYKMSWBDHVN]{4,}|[ACGTU]{3}|[acgtun]{3,})$/.test(letters);
}

/** The columns in which at least a third of the filled cells pass `test`, counted from the first cell that passes. */
function columnsOf(rows: string[][], test: (cell: string) => boolean): number[] {
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  return [...Array(width).keys()].filter((column) => {
    const passes = rows.flatMap((cells) =>
      PLACEHOLDER.test(cells[column] ?? '') ? [] : test(cells[column]),
    );
    const first = passes.indexOf(true);
    return first >= 0 && 3 * passes.filter(Boolean).length >= passes.length - first;
  });
}

/** The index of the header among the rows, or -1. */
function findHeader(rows: string[][], columns: number[], alphabet: Alphabet): number {
  const holdsData = (cells: string[]): boolean =>
    columns.some((column) => mayBeSequence(cells[column] ?? '', alphabet));
  const above = rows.slice(0, rows.findIndex(holdsData));
  const lastWith = (test: (cell: string) => boolean): number =>
    above.findLastIndex((cells) => columns.some((column) => test(cells[column] ?? '')));
  const worded = lastWith((cell) => SEQUENCE_HEADING.test(cell));
  return worded >= 0 ? worded : lastWith((cell) => !PLACEHOLDER.test(cell));
}

/** The columns of sequences. Short sequences look like names, so the headings decide, or else the longest cells do. */
function sequenceColumns(rows: string[][], alphabet: Alphabet): number[] {
  const sure = columnsOf(rows, (cell) => isSequence(cell, alphabet));
  const possible = columnsOf(rows, (cell) => mayBeSequence(cell, alphabet));
  const lettersIn = (column: number): number =>
    rows.reduce((sum, cells) => sum + (cells[column]?.length ?? 0), 0);
  const longest = (sure.length > 0 ? sure : possible)
    .toSorted((a, b) => lettersIn(b) - lettersIn(a))
    .slice(0, 1);
  const headings = rows[findHeader(rows, longest, alphabet)] ?? [];
  const isNames = (column: number): boolean =>
    NAME_HEADINGS.some((heading) => heading.test(headings[column] ?? ''));
  const headed = possible.filter(
    (column) => SEQUENCE_HEADING.test(headings[column] ?? '') && !isNames(column),
  );
  const all = new Set([...longest, ...sure.filter((column) => !isNames(column)), ...headed]);
  return [...all].sort((a, b) => a - b);
}

/**
 * The column of names, or -1. It is found by its heading. Failing that, it is the first column of words, preferably
 * distinct ones, or else a column of numbers before the sequences.
 */
function findNameColumn(headings: string[], body: string[][], columns: number[]): number {
  const valuesOf = (column: number): string[] => body.map((cells) => cells[column] ?? '').filter(Boolean);
  const width = body.reduce((most, { length }) => Math.max(most, length), 0);
  const others = [...Array(width).keys()].filter(
    (column) => !columns.includes(column) && valuesOf(column).length > 0,
  );
  const hasWords = (column: number): boolean => valuesOf(column).some((value) => !NUMBER.test(value));
  const isBefore = (column: number): boolean => column < columns[0];
  const isDistinct = (column: number): boolean => new Set(valuesOf(column)).size === body.length;
  const tests = [
    (column: number) => /name/i.test(headings[column] ?? '') && isDistinct(column),
    ...NAME_HEADINGS.map((heading) => (column: number) => heading.test(headings[column] ?? '')),
    (column: number) => hasWords(column) && isDistinct(column),
    (column: number) => hasWords(column) && isBefore(column),
    isBefore,
  ];
  for (const test of tests) {
    const column = others.find(test);
    if (column !== undefined) return column;
  }
  return -1;
}

/** Each cell of a column of sequences is a record, named by its row and, among several columns, by its column too. */
export function primerLayout(
  sample: SheetRow[],
  sheet: Sheet,
  batch: BatchBuilder,
  context: ReadContext,
): SheetLayout | BdError {
  const { alphabet, hint, options } = context;
  const rows = sample.map(({ cells }) => textsOfPrimerRow(cells));
  const { field } = options;
  const named =
    field === undefined
      ? -1
      : rows.slice(0, TITLE_ROWS).findIndex((cells) => findColumns(cells, context.fields).length > 0);
  const found = sequenceColumns(rows, alphabet);
  const columns = named >= 0 ? findColumns(rows[named], context.fields) : found;
  if (columns.length === 0) {
    const advice = say`name one with ${hint('field')}, or give ${hint('format', 'lines')}`;
    return new NoRecordsError(
      'BAD_TABLE',
      say`${sheet.name}: no column holds ${alphabet} sequences; ${advice}`,
    );
  }
  if (field !== undefined && named < 0)
    context.warn(
      'DOUBTFUL_FORMAT',
      `${sheet.name} has no column "${field}", so all its columns of sequences are read`,
    );
  const headed = named >= 0 ? named : findHeader(rows, columns, alphabet);
  const headerIndex = named >= 0 && isHeaderless(rows[named], context.field) ? -1 : headed;
  const [headings, headerNumber] = [rows[headerIndex] ?? [], sample[headerIndex]?.number ?? 0];
  const body = rows
    .slice(headerIndex + 1)
    .filter((cells) => columns.some((column) => !PLACEHOLDER.test(cells[column] ?? '')));
  const nameColumn =
    options.nameField === undefined
      ? findNameColumn(headings, body, [...columns, ...found])
      : findColumn(rows[headerIndex] ?? body[0] ?? [], options.nameField);
  if (options.nameField !== undefined && nameColumn < 0)
    context.warn(
      'NO_NAME',
      `${sheet.name} has no column "${options.nameField}", so its rows are named by number`,
    );

  // If each primer of a pair has a column of names to its left, that column names it.
  const nameColumnOf = (column: number): number =>
    columns.length > 1 && options.nameField === undefined && /name/i.test(headings[column - 1] ?? '')
      ? column - 1
      : nameColumn;
  const isHeading = (text: string): boolean =>
    alphabet === 'dna' &&
    (SEQUENCE_HEADING.test(text) || DIRECTION.test(text)) &&
    !mayBeSequence(text, alphabet);

  const sequenceHeadings = columns.map((column) => headings[column] ?? '');

  return {
    add({ cells, number, line }) {
      const texts = textsOfPrimerRow(cells);
      texts.forEach((text, column) => {
        const isOnlyName = column === nameColumn && !columns.includes(column);
        if (isOnlyName || PLACEHOLDER.test(text) || text === headings[column] || isHeading(text)) return;
        const rowName = texts[nameColumnOf(column)] || String(number - headerNumber);
        const heading = headings[column] || String(column + 1);
        if (number > headerNumber && columns.includes(column)) {
          const name = columns.length > 1 ? `${rowName}:${heading}` : rowName;
          const isBackward = alphabet === 'dna' && DIRECTION.exec(heading)?.[1] === '3';
          const { sequences = [{ text }], mayBeOne = false } = severalSequences(text, alphabet) ?? {};
          if (mayBeOne)
            context.warnOfRecord('SPLIT_LETTERS', name, () => `${sheet.name}:${line}: a cell ${SPLIT_DOUBT}`);
          sequences.forEach(({ text: sequence }, i) => {
            const record = sequences.length > 1 ? `${name}:${i + 1}` : name;
            context.primerCells?.push({
              record,
              location: `${sheet.name}:${line}`,
              rowName,
              headings: sequenceHeadings,
              column: columns.indexOf(column),
            });
            batch.startRecord(record);
            batch.append(
              toBytes((isBackward && !/^[35]/.test(sequence) ? "3'-" : '') + sequence.toWellFormed()),
            );
          });
        } else if (alphabet === 'dna' && named < 0 && isSequence(text, alphabet)) {
          const problem = `column ${heading} holds a sequence here, but is not read as a column of them`;
          const describe = (): Wording =>
            say`${sheet.name}:${line}: ${problem}; name it with ${hint('field')}`;
          context.warnOfRecord('LEFT_OUT', rowName, describe);
        }
      });
    },
  };
}
