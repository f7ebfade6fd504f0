import { BdError } from '@bd-anchors/core-strings';
import type { RecordBatch } from '../batch';
import type { FormatReader } from '../format';
import { isBlank, LineParser, trim } from './line-parser';
import { decodeName, parse, sampleWith } from './parser';
import { judge, looksLikeSequence } from './sequence-lines';

const HEADER_MARK = 0x40;
const SEPARATOR_MARK = 0x2b;
const decoder = new TextDecoder();

/** Qualities are told from headers by counting them, since they may start with any mark and be wrapped. */
class FastqParser extends LineParser {
  #expecting: 'header' | 'letters' | 'qualities' = 'header';
  #name = '';
  #letters = 0;
  #qualities = 0;
  #firstQualityLine = { number: 0, length: 0 };

  protected readLine(untrimmed: Uint8Array): void {
    const line = trim(untrimmed);
    if (line.length === 0) return;
    if (this.#expecting === 'header') this.#readHeader(line);
    else if (this.#expecting === 'letters') this.#readLetters(line);
    else this.#readQualities(line);
  }

  override end(): RecordBatch {
    const batch = super.end();
    if (this.#expecting === 'letters') throw this.#noSeparator(this.lineNumber - 1);
    if (this.#expecting === 'qualities') throw this.#mismatch(this.lineNumber - 1, this.#qualities);
    return batch;
  }

  #readHeader(line: Uint8Array): void {
    if (line[0] !== HEADER_MARK) {
      // A short quality line may have been filled up by the next header.
      const { number, length } = this.#firstQualityLine;
      if (length < this.#letters) throw this.#mismatch(number, length);
      throw this.#error(this.lineNumber, "a record must start with '@'; is the file FASTQ?");
    }
    const header = trim(line.subarray(1));
    const blank = header.findIndex(isBlank);
    this.#name = decodeName(blank < 0 ? header : header.subarray(0, blank), this.context);
    this.batch.startRecord(this.#name);
    this.context.extents?.records.push({ kind: 'sequence', start: this.lineStart });
    if (this.context.options.qualities) this.context.qualities.push('');
    this.#letters = this.#qualities = 0;
    this.#expecting = 'letters';
  }

  #readLetters(line: Uint8Array): void {
    if (line[0] === HEADER_MARK) throw this.#noSeparator(this.lineNumber);
    if (line[0] === SEPARATOR_MARK) {
      this.#expecting = this.#letters > 0 ? 'qualities' : 'header';
      return;
    }
    this.batch.append(line);
    this.#letters += line.length;
  }

  #readQualities(line: Uint8Array): void {
    const before = this.#qualities;
    if (before === 0) this.#firstQualityLine = { number: this.lineNumber, length: line.length };
    this.#qualities += line.length;
    const kept = this.context.qualities;
    if (kept.length > 0) kept[kept.length - 1] += decoder.decode(line);
    if (this.#qualities === this.#letters) this.#expecting = 'header';
    if (this.#qualities <= this.#letters) return;
    const { number, length } = this.#firstQualityLine;
    throw this.#mismatch(number, length);
  }

  #noSeparator(line: number): BdError {
    return this.#error(line, `record ${this.#name} has no '+' line; is the file cut short?`);
  }

  #mismatch(line: number, qualities: number): BdError {
    const counts = `${qualities} qualities for ${this.#letters} letters`;
    return this.#error(line, `record ${this.#name} has ${counts}; is the file cut short or damaged?`);
  }

  #error(line: number, problem: string): BdError {
    return new BdError('BAD_FASTQ', `${this.context.name}:${line}: ${problem}`);
  }
}

function looksLikeFastq(lines: string[], isWhole: boolean): boolean {
  // Empty reads show nothing, so the first read with letters is judged.
  const separator = lines.findIndex((line, i) => line.startsWith('+') && !lines[i - 1].startsWith('@'));
  const header = lines.findLastIndex((line, i) => i < separator && line.startsWith('@'));
  if (separator >= 0) return looksLikeSequence(lines.slice(header + 1, separator));
  // The first read is longer than the head, or the file is cut short within it.
  const body = lines.slice(1);
  return body.length > 0 && body.every((line) => (isWhole ? /^[ACGTUN]+$/i : /^[A-Z]+$/i).test(line));
}

export const fastq: FormatReader = {
  name: 'fastq',
  holds: 'sequences',
  extension: /\.(fq|fastq)$/i,
  isDetectedInBinary: true,
  recognise(head, isNamed, { name }) {
    if (!head.opening.startsWith('@')) return undefined;
    return isNamed
      ? 'certain'
      : judge(looksLikeFastq(head.lines, head.isWhole), head.lines.slice(1, 2), name);
  },
  sampleLetters: (head) => sampleWith(FastqParser, head),
  read: ({ chunks }, context) => parse(chunks, new FastqParser(context)),
};
