import { concat } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '../batch';
import type { ReadContext } from '../context';
import type { FormatReader, Input } from '../format';
import { unfinishedBytes, Utf8Checker } from '../bytes/utf8';
import { LineParser, trim } from './line-parser';
import { parse } from './parser';

class LinesParser extends LineParser {
  readonly #utf8 = new Utf8Checker();

  override push(chunk: Uint8Array): RecordBatch {
    if (!this.#utf8.accepts(chunk)) this.context.notUtf8();
    return super.push(chunk);
  }

  override end(): RecordBatch {
    if (!this.#utf8.complete) this.context.notUtf8();
    return super.end();
  }

  protected readLine(line: Uint8Array): void {
    const letters = this.context.alphabet === 'text' ? line : trim(line);
    if (letters.length === 0) return;
    this.batch.startRecord(String(this.lineNumber));
    this.batch.append(letters);
    if (!this.context.extents) return;
    const start = this.offsetOf(line);
    const text = { start, end: start + line.length, spelling: 'plain' } as const;
    this.context.extents.records.push({ kind: 'line', start: this.lineStart, end: text.end, text });
  }
}

/** Reads the input as one record. No batch ends inside a UTF-8 character, so later steps see whole characters. */
async function* readText({ chunks }: Input, context: ReadContext): AsyncGenerator<RecordBatch> {
  const utf8 = new Utf8Checker();
  const names = [context.recordName];
  let held: Uint8Array | undefined;
  const batchOf = (letters: Uint8Array): RecordBatch => {
    const offsets = names.length > 0 ? Uint32Array.of(0, letters.length) : Uint32Array.of(letters.length);
    return { names: names.splice(0), letters, offsets };
  };
  for await (const chunk of chunks) {
    if (!utf8.accepts(chunk)) context.notUtf8();
    const letters = held ? concat(Uint8Array, [held, chunk]) : chunk;
    const end = letters.length - unfinishedBytes(letters);
    held = end < letters.length ? letters.slice(end) : undefined;
    yield batchOf(held ? letters.subarray(0, end) : letters);
  }
  if (!utf8.complete) context.notUtf8();
  if (held || names.length > 0) yield batchOf(held ?? new Uint8Array(0));
}

/** One record a line, named by its number. Empty lines are skipped, and sequences are trimmed. */
export const lines: FormatReader = {
  name: 'lines',
  holds: 'text',
  read: ({ chunks }, context) => parse(chunks, new LinesParser(context)),
};

/** The whole input as one record, named as the input is. */
export const text: FormatReader = { name: 'text', holds: 'text', read: readText };
