// Makes records of rows: the objects of JSON and Parquet, and the lines of a table.
import { BdError, type ErrorCode } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import type { BatchBuilder } from '../batch';
import type { ReadContext } from '../context';
import { NoRecordsError } from '../format';
import { decodeName } from '../readers/parser';
import { follow, isObject, textPaths } from './field-path';
import { ExactValue, type TextOrBytes } from './row-json';

const LINE_END = Uint8Array.of(0x0a);
const MAX_LIST_DEPTH = 4;
const LISTED_FIELDS = 12;
const encoder = new TextEncoder();

function isPiece(value: unknown): value is TextOrBytes {
  return typeof value === 'string' || value instanceof Uint8Array;
}

/** Flattens a list. Of the typed parts of a chat turn, it keeps those with text, and drops others such as images. */
function textsOfList(value: unknown, depth = 0): unknown[] {
  if (!Array.isArray(value) || depth > MAX_LIST_DEPTH) return [value];
  return value
    .flatMap((item: unknown) => (isObject(item) && 'type' in item ? (item.text ?? item.content) : item) ?? [])
    .flatMap((item) => textsOfList(item, depth + 1));
}

/**
 * The texts at a path. Returns null if the path leads only to nulls, and undefined if it is missing or leads to
 * something other than text. A row that is a string is its own text.
 */
export function textsAt(row: unknown, path: string): TextOrBytes[] | null | undefined {
  if (isPiece(row)) return [row];
  const found = follow(row, path);
  if (!found) return undefined;
  const texts = found.values.every(isPiece)
    ? found.values
    : found.values.flatMap((value) => textsOfList(value));
  if (!texts.every(isPiece)) return undefined;
  return texts.length === 0 && found.hasNull ? null : texts;
}

/** The options that make a record of each value at a path such as `data[].question`. */
export function rowOptions(path: string, { hint }: ReadContext): Wording {
  const cut = path.lastIndexOf('[].');
  return cut < 0
    ? [hint('rows', path)]
    : say`${hint('rows', path.slice(0, cut + 2))} ${hint('field', path.slice(cut + 3))}`;
}

function listPaths(paths: string[]): string {
  return (
    [...paths.slice(0, LISTED_FIELDS), ...(paths.length > LISTED_FIELDS ? ['…'] : [])].join(', ') || 'none'
  );
}

export function missingField(
  code: ErrorCode,
  location: string,
  fields: string[],
  context: ReadContext,
  isFirst = true,
): BdError {
  const { field, hint } = context;
  const inner = fields.find((path) => path.endsWith(`[].${field}`));
  const rows =
    inner && context.options.rows === undefined
      ? say`for a record each, give ${rowOptions(inner, context)}; or `
      : '';
  const headerless = code === 'BAD_TABLE' ? ", as '#1' if there is no header" : '';
  const otherwise =
    code === 'BAD_PARQUET' || code === 'BAD_TABLE' ? '' : say`, or give ${hint('format', 'text')}`;
  const message = say`${location}: no string field "${field}" (it has: ${listPaths(fields)}); ${rows}name one with ${hint('field')}${headerless}${otherwise}`;
  return new (isFirst ? NoRecordsError : BdError)(code, message);
}

export class RowRecords {
  readonly nameField: string;
  hasRecords = false;
  /** The field from which `textsOf` took its last texts. */
  lastField = '';

  constructor(
    private readonly batch: BatchBuilder,
    private readonly context: ReadContext,
  ) {
    this.nameField = context.options.nameField ?? 'id';
  }

  /** The texts of a row. `location` names the row in an error. */
  textsOf(row: unknown, code: ErrorCode, location: () => string): TextOrBytes[] | null {
    const { field, fields } = this.context;
    const texts = textsAt(row, (this.lastField = field));
    if (texts !== undefined) return texts;
    const listed = fields.slice(1).map((item) => [item, textsAt(row, item)] as const);
    const filled = listed.filter(([, own]) => own?.some(({ length }) => length > 0));
    if (filled.length > 1) this.warnOfSecondField(filled[0][0], filled[1][0]);
    const [item, found] = filled[0] ??
      listed.find(([, own]) => own) ??
      listed.find(([, own]) => own === null) ?? [field];
    this.lastField = item;
    if (found !== undefined) return found;
    throw missingField(code, location(), textPaths(row), this.context, !this.hasRecords);
  }

  /** Warns that a row has text in two of the fields that were listed. */
  warnOfSecondField(taken: string, other: string): void {
    const { name, hint } = this.context;
    this.context.warn(
      'LEFT_OUT',
      say`${name} has rows with both "${taken}" and "${other}", of which only the first is read; for the other, name it alone with ${hint('field')}`,
    );
  }

  /** The error for a value that has no array at the path of the rows. */
  missingRows(value: unknown, code: ErrorCode, location: string): BdError {
    const { options, hint } = this.context;
    const arrays = textPaths(value).flatMap((path) => /^.*\[\]/.exec(path) ?? []);
    const problem = `no array at "${options.rows}" (it has: ${listPaths([...new Set(arrays)])})`;
    return new (this.hasRecords ? BdError : NoRecordsError)(
      code,
      say`${location}: ${problem}; name one with ${hint('rows')}`,
    );
  }

  /** The value that names a row, if it has one. */
  idOf(row: unknown): unknown {
    return follow(row, this.nameField)?.values[0];
  }

  /** Adds a record of `texts`, joined by line ends. It is named by `id`, or else by its row's `number`. */
  add(texts: TextOrBytes[] | null, id: unknown, number: number): void {
    const { batch, context } = this;
    const name = this.#nameOf(id, number);
    this.hasRecords = true;
    batch.startRecord(name);
    texts?.forEach((text, i) => {
      if (i > 0) batch.append(LINE_END);
      batch.append(typeof text === 'string' ? encoder.encode(text) : text);
    });
    if (texts) return;
    const describe = (): string =>
      `${context.name}: "${context.field}" is null in record ${name}, which is kept empty`;
    context.warnOfRecord('NO_LETTERS', name, describe);
  }

  #nameOf(id: unknown, number: number): string {
    const { context } = this;
    if (typeof id === 'number' || typeof id === 'bigint' || id instanceof ExactValue) return String(id);
    if (isPiece(id) && id.length > 0) return typeof id === 'string' ? id : decodeName(id, context);
    if (context.options.nameField !== undefined) {
      const describe = (): string =>
        `${context.name}: row ${number} has no "${this.nameField}", and is named by its number`;
      context.warnOfRecord('NO_NAME', String(number), describe);
    }
    return String(number);
  }
}
