import type { RecordBatch } from './batch';
import { LineParser, trim } from './line-parser';
import { checkSequence, type Parser, type ParserContext } from './parser';
import { Utf8Checker } from './utf8';

/** One record a line, named by its number. Empty lines are skipped, and sequences are trimmed. */
export class LinesParser extends LineParser {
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
    const name = String(this.lineNumber);
    checkSequence(letters, name, this.context);
    this.batch.startRecord(name);
    this.batch.append(letters);
  }
}

/** The whole input as one record, named as the input is. */
export class TextParser implements Parser {
  readonly #utf8 = new Utf8Checker();
  #started = false;

  constructor(private readonly context: ParserContext) {}

  push(letters: Uint8Array): RecordBatch {
    const name = this.context.recordName;
    if (!this.#utf8.accepts(letters)) this.context.notUtf8();
    checkSequence(letters, name, this.context);
    if (this.#started) return { names: [], letters, offsets: Uint32Array.of(letters.length) };
    this.#started = true;
    return { names: [name], letters, offsets: Uint32Array.of(0, letters.length) };
  }

  end(): RecordBatch {
    if (!this.#utf8.complete) this.context.notUtf8();
    return this.push(new Uint8Array(0));
  }
}
