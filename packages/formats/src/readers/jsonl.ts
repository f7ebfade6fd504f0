import { BdError } from '@bd-anchors/core-strings';
import { say } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '../batch';
import type { ReadContext } from '../context';
import { type FormatReader, NoRecordsError, type Verdict } from '../format';
import type { Head } from '../bytes/head';
import { INPUT_LIMITS } from '../input-limits';
import { follow, isObject } from '../rows/field-path';
import { JsonRecords, parseJson } from '../rows/json-records';
import { JsonScanner } from '../rows/json-scanner';
import { OPENS_ARRAY_OF_OBJECTS } from './json';
import { LineParser, trim } from './line-parser';
import { parse } from './parser';

/** Only longer lines are checked for deep nesting. A shorter line takes little memory however deep it nests. */
const SCANNED_LINE_BYTES = 2 ** 17;

class JsonlParser extends LineParser {
  readonly #records = new JsonRecords(this.batch, this.context, 'BAD_JSONL');

  constructor(context: ReadContext) {
    super(context, Math.min(context.maxLength, INPUT_LIMITS.jsonBytes));
  }

  protected readLine(line: Uint8Array): void {
    if (trim(line).length === 0) return;
    const { name, hint } = this.context;
    if (line.length > SCANNED_LINE_BYTES) new JsonScanner(() => `${name}:${this.lineNumber}`).scan(line, 0);
    const [number, holder] = [this.lineNumber, { kind: 'line', start: this.lineStart } as const];
    if (this.#records.add({ bytes: line, number, line: number, offset: this.offsetOf(line), holder })) return;
    const advice = say`correct it, or give ${hint('format', 'text')} or lines`;
    const Failure = this.#records.hasRecords ? BdError : NoRecordsError;
    throw new Failure('BAD_JSONL', say`${name}:${this.lineNumber}: the line is not a JSON object; ${advice}`);
  }

  override end(): RecordBatch {
    const batch = super.end();
    this.#records.end();
    return batch;
  }
}

/**
 * A file that starts with `{` is JSONL if one of its first two lines is an object, or the first is too long to tell.
 */
function recognise(head: Head, isNamed: boolean, { fields, name }: ReadContext): Verdict {
  // An array or an indented object is left to the JSON reader, despite the file's name.
  if (isNamed)
    return OPENS_ARRAY_OF_OBJECTS.test(head.opening) || head.opening.match(/^\{\s*\n/)
      ? undefined
      : 'certain';
  if (!head.opening.startsWith('{')) return undefined;
  const { lines } = head;
  const [first, second] = lines.slice(0, 2).map(parseJson);
  const isCutOff = lines.length === 1 && !head.isWhole && lines[0].startsWith('{"');
  const hasRows =
    isObject(second) ||
    (isObject(first) && (lines.length > 1 || fields.some((field) => follow(first, field))));
  return hasRows || (isCutOff && !/\.(json|map)$/i.test(name)) ? 'certain' : undefined;
}

/** One record a line, from a field of a JSON object. A record without a name is named by its line's number. */
export const jsonl: FormatReader = {
  name: 'jsonl',
  holds: 'rows',
  extension: /\.(jsonl|ndjson)$/i,
  isDetectedInBinary: true,
  recognise,
  read: ({ chunks }, context) => parse(chunks, new JsonlParser(context)),
};
