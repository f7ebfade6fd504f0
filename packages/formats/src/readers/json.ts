import { BdError } from '@bd-anchors/core-strings';
import { GrowingArray, say } from '@bd-anchors/core-strings/internal';
import { BatchBuilder, type RecordBatch } from '../batch';
import type { ReadContext } from '../context';
import { type FormatReader, NoRecordsError, type Verdict } from '../format';
import type { Head } from '../bytes/head';
import { checkInputLimit } from '../input-limits';
import { keysOf } from '../rows/field-path';
import { JsonRecords, type TopValue } from '../rows/json-records';
import { JsonScanner } from '../rows/json-scanner';
import { parse, type Parser } from './parser';

const LF = 0x0a;
/** What may stand between values. Concatenating files leaves their byte-order marks between the arrays. */
const BETWEEN_VALUES = ' \t\r\n\xef\xbb\xbf';

/**
 * For each state between records: the characters that may come next, and the state after each. A `{` or `"` starts a
 * record.
 */
const GRAMMAR = {
  outside: { '[': 'first', '{': 'outside' },
  first: { ']': 'outside', '{': 'after', '"': 'after' },
  next: { '{': 'after', '"': 'after' },
  after: { ',': 'next', ']': 'outside' },
} as const;
type State = keyof typeof GRAMMAR;

/** Cuts an array into its items as they come, and parses each alone. Objects outside any array are records too. */
class JsonParser implements Parser {
  readonly #batch = new BatchBuilder();
  readonly #records: JsonRecords;
  readonly #scanner = new JsonScanner(() => this.#location);
  readonly #partial = new GrowingArray(Uint8Array);
  #state: State = 'outside';
  #inRecord = false;
  #count = 0;
  /** The first line of the record being read, from 1. */
  #line = 1;
  /** The offset in the input of the chunk being read. */
  #offset = 0;
  /** The state before the record being read. */
  #stateBefore: State = 'outside';

  constructor(private readonly context: ReadContext) {
    this.#records = new JsonRecords(this.#batch, context, 'BAD_JSON');
  }

  push(chunk: Uint8Array): RecordBatch {
    for (let at = 0; at < chunk.length;) {
      if (this.#inRecord) at = this.#readRecord(chunk, at);
      else if (!this.#startsRecord(chunk[at])) at++;
    }
    this.#offset += chunk.length;
    return this.#batch.take();
  }

  end(): RecordBatch {
    if (this.#inRecord || this.#state !== 'outside')
      throw new BdError('BAD_JSON', `${this.#location}: the JSON does not end; is the file cut short?`);
    this.#records.end();
    return this.#batch.take();
  }

  get #location(): string {
    return `${this.context.name}:${this.#line}`;
  }

  #startsRecord(byte: number): boolean {
    const char = String.fromCharCode(byte);
    if (byte === LF) this.#line++;
    if (BETWEEN_VALUES.includes(char)) return false;
    const allowed: Partial<Record<string, State>> = GRAMMAR[this.#state];
    const state = allowed[char];
    if (!state)
      throw this.#error(`${Object.keys(allowed).join(' or ')} must come after ${this.#count} records`);
    [this.#stateBefore, this.#state] = [this.#state, state];
    return (this.#inRecord = char === '{' || char === '"');
  }

  #readRecord(chunk: Uint8Array, from: number): number {
    const end = this.#scanner.scan(chunk, from);
    const piece = chunk.subarray(from, end < 0 ? undefined : end);
    if (end < 0 || this.#partial.length > 0) {
      const advice = 'save the records as an array, or as JSONL';
      checkInputLimit(
        'jsonBytes',
        this.#partial.length + piece.length,
        this.#location,
        'bytes in a record',
        advice,
      );
      this.#partial.append(piece);
    }
    if (end < 0) return chunk.length;
    const bytes = this.#partial.length > 0 ? this.#partial.take() : piece;
    const offset = this.#offset + end - bytes.length;
    const holder: TopValue['holder'] =
      this.#stateBefore === 'outside'
        ? { kind: 'line', start: offset }
        : { kind: 'item', isFirst: this.#stateBefore === 'first' };
    if (!this.#records.add({ bytes, number: ++this.#count, line: this.#line, offset, holder }))
      throw this.#error(
        `record ${this.#count} is not valid JSON${this.context.options.rows ? ', or has rows that are neither objects nor strings' : ''}`,
      );
    for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) this.#line++;
    this.#inRecord = false;
    return end;
  }

  #error(problem: string): BdError {
    const Failure = this.#records.hasRecords ? BdError : NoRecordsError;
    return new Failure(
      'BAD_JSON',
      say`${this.#location}: ${problem}; correct it, or give ${this.context.hint('format', 'text')}`,
    );
  }
}

export const OPENS_ARRAY_OF_OBJECTS = /^\[\s*\{\s*["}]/;

/** Someone may mean to search JSON as it stands, so a text is read as rows only if a field is named. */
function recognise(head: Head, isNamed: boolean, { fields, options, name }: ReadContext): Verdict {
  const { opening } = head;
  const { field, rows, queries } = options;
  if (rows !== undefined && /^(\[\s*)?\{\s*"/.test(opening)) return 'certain';
  const isMisnamed = /\.(jsonl|ndjson)(\.\w+)?$/i.test(name);
  if (OPENS_ARRAY_OF_OBJECTS.test(opening))
    return field !== undefined || queries || isMisnamed ? 'certain' : 'possible';
  if (/^\[\s*["\]]/.test(opening)) {
    // A line of source code may start this way too.
    const isArray = isNamed || (/^\[\s*\n/.test(opening) && head.lines.length > 1);
    return queries && isArray ? 'certain' : 'possible';
  }
  if (!/^\{\s*"/.test(opening)) return undefined;
  const hasField =
    field !== undefined &&
    fields.flatMap(keysOf).some((key) => head.text.includes(`${JSON.stringify(key)}:`));
  return hasField || isMisnamed ? 'certain' : 'possible';
}

export const json: FormatReader = {
  name: 'json',
  holds: 'rows',
  extension: /\.json$/i,
  recognise,
  read: ({ chunks }, context) => parse(chunks, new JsonParser(context)),
};
