// What GenBank and EMBL share: entries of keyword lines, then numbered blocks of letters, then `//`.
import { BdError, type ErrorCode } from '@bd-anchors/core-strings';
import { say } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '../batch';
import { hasSignature } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import { NoRecordsError } from '../format';
import { dropLayout } from '../letters/drop-letters';
import { isBlank, LineParser, trim } from './line-parser';
import { decodeName } from './parser';

export interface Dialect {
  code: ErrorCode;
  /** The keywords of an entry's first line, and of the line above its letters. */
  first: string;
  sequence: string;
  /** The keywords of other lines that `nameOf` needs. */
  others: string[];
  /** Names an entry. `lines` maps each keyword to the rest of the first line that starts with it. */
  nameOf(lines: Record<string, string | undefined>): string;
}

const STATED_LENGTH = /(?:^|\s)(\d+) +(bp|aa)\b/i;
const CIRCULAR = /[\s;]circular\b/i;
const END = '//';

function startsWithWord(line: Uint8Array, word: string): boolean {
  return hasSignature(line, word) && (line.length === word.length || isBlank(line[word.length]));
}

/** The alphabet that an entry's first line states. */
export function statedAlphabet(firstLine = ''): 'dna' | 'protein' | undefined {
  const unit = STATED_LENGTH.exec(firstLine)?.[2].toLowerCase();
  return unit === undefined ? undefined : unit === 'aa' ? 'protein' : 'dna';
}

/** The error for a file of annotation alone. */
export function noSequence({ name, hint }: ReadContext): BdError {
  const advice = say`give the FASTA that goes with it, or ${hint('format', 'text')} to search the annotation`;
  return new NoRecordsError('NO_SEQUENCE', say`${name} holds annotation but no sequence; ${advice}`);
}

interface Entry {
  lines: Record<string, string | undefined>;
  /** The entry's name, which is set when its letters start. */
  name?: string;
  letters: number;
}

export class FlatFileParser extends LineParser {
  #entry: Entry | undefined;
  /** The names of entries without letters. They are held back, since a file with only such entries is refused. */
  readonly #waiting: string[] = [];
  #hasLetters = false;

  constructor(
    context: ReadContext,
    private readonly dialect: Dialect,
  ) {
    super(context);
  }

  /** `start` is the offset in the input of an entry that this line opens. */
  protected readLine(line: Uint8Array, start = this.lineStart): void {
    const { first, sequence, others } = this.dialect;
    const entry = this.#entry;
    if (!entry) line = trim(line);
    if (startsWithWord(line, first)) {
      this.#close(false);
      this.#open({ lines: { [first]: this.#rest(line, first) }, letters: 0 }, start);
    } else if (hasSignature(entry?.name === undefined ? line : trim(line), END)) {
      this.#close(true);
      // Concatenating files puts the next entry on this line if the first file has no final line end.
      const rest = trim(line).subarray(END.length);
      if (startsWithWord(rest, first)) this.readLine(rest, this.offsetOf(rest));
    } else if (entry?.name !== undefined) {
      this.#append(entry, entry.name, dropLayout(line));
    } else if (startsWithWord(line, sequence)) {
      // A sequence that was copied out of an entry starts here.
      if (!entry && !this.#hasLetters)
        return this.#open({ lines: {}, letters: 0, name: this.context.recordName }, start);
      if (!entry) throw this.#error(`${sequence} comes before any ${first} line; is the file damaged?`);
      entry.name = this.dialect.nameOf(entry.lines);
    } else if (entry && !isBlank(line[0])) {
      const keyword = others.find((word) => startsWithWord(line, word));
      if (keyword) entry.lines[keyword] ??= this.#rest(line, keyword);
    }
  }

  override end(): RecordBatch {
    this.batch.addBatch(super.end());
    this.#close(false);
    if (!this.#hasLetters) throw noSequence(this.context);
    this.#startWaiting();
    return this.batch.take();
  }

  #open(entry: Entry, start: number): void {
    this.#entry = entry;
    this.context.extents?.records.push({ kind: 'sequence', start });
  }

  #append(entry: Entry, name: string, letters: Uint8Array): void {
    if (letters.length === 0) return;
    if (entry.letters === 0) {
      this.#startWaiting();
      this.batch.startRecord(name);
    }
    this.#hasLetters = true;
    this.batch.append(letters);
    entry.letters += letters.length;
  }

  #startWaiting(): void {
    const { context } = this;
    for (const name of this.#waiting.splice(0)) {
      this.batch.startRecord(name);
      context.warnOfRecord(
        'NO_LETTERS',
        name,
        () => `${context.name}: entry ${name} has no sequence, and is empty`,
      );
    }
  }

  #close(hasEnd: boolean): void {
    if (!this.#entry) return;
    const { lines, letters, name = this.dialect.nameOf(lines) } = this.#entry;
    this.#entry = undefined;
    const stated = Number(STATED_LENGTH.exec(lines[this.dialect.first] ?? '')?.[1] ?? NaN);
    const counts = `entry ${name} has ${letters} letters${stated >= 0 ? ` but states ${stated}` : ''}`;
    if (!hasEnd && this.dialect.first in lines && letters !== stated)
      throw this.#error(`${counts}, and no '${END}' line; is the file cut short?`);
    if (CIRCULAR.test(lines[this.dialect.first] ?? '')) this.context.warnOfCircle(name);
    if (letters === 0) this.#waiting.push(name);
    else if (stated >= 0 && letters !== stated)
      this.context.warnOfRecord('MAYBE_CUT_SHORT', name, () => `${this.context.name}: ${counts}`);
  }

  #rest(line: Uint8Array, keyword: string): string {
    return decodeName(trim(line.subarray(keyword.length)), this.context);
  }

  #error(problem: string): BdError {
    return new BdError(this.dialect.code, `${this.context.name}:${this.lineNumber}: ${problem}`);
  }
}
