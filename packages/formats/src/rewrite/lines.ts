// Cuts the formats that are read a line at a time into their records, byte for byte.
import { concat } from '@bd-anchors/core-strings/internal';
import { type Chunks, hasSignature } from '../byte-stream';
import type { ReadContext } from '../context';
import { UTF8_MARK } from '../encoding';
import { LOOK_BYTES } from '../kernel';
import type { Format } from '../read-options';
import { startsWithWord } from '../readers/flat-file';
import { lineEndsIn, trim } from '../readers/line-parser';

const [LF, CR] = [0x0a, 0x0d];
const [HASH, PLUS, SEMICOLON, HEADER_MARK] = [0x23, 0x2b, 0x3b, 0x3e];

/** `[from, to)` of its bytes is what a reader sees: they also have its end, and perhaps a byte-order mark. */
export interface Line {
  bytes: Uint8Array;
  from: number;
  to: number;
  /** Whether it starts a record, goes on with one, or is of none. */
  part: 'first' | 'further' | 'none';
}

/** The lines of each chunk, whole. A CR is held back until it is known whether an LF follows. */
async function* wholeLines(chunks: Chunks): AsyncGenerator<Uint8Array[]> {
  const held: Uint8Array[] = [];
  for await (const chunk of chunks) {
    const lines: Uint8Array[] = [];
    let start = 0;
    if (held.at(-1)?.at(-1) === CR && chunk.length > 0 && chunk[0] !== LF)
      lines.push(concat(Uint8Array, held.splice(0)));
    for (let from = 0; from < chunk.length; from += LOOK_BYTES) {
      for (const place of lineEndsIn(chunk.subarray(from, from + LOOK_BYTES))) {
        const end = from + place + 1;
        if (chunk[end - 1] === CR && (chunk[end] ?? LF) === LF) continue;
        const piece = chunk.subarray(start, (start = end));
        lines.push(held.length > 0 ? concat(Uint8Array, [...held.splice(0), piece]) : piece);
      }
    }
    if (start < chunk.length) held.push(chunk.subarray(start));
    yield lines;
  }
  if (held.length > 0) yield [concat(Uint8Array, held)];
}

type Classifier = (content: Uint8Array) => Line['part'];

/** Qualities are told from headers by counting them. */
function fastqClassifier(): Classifier {
  let [isInLetters, letters] = [false, 0];
  return (content) => {
    const line = trim(content);
    if (line.length === 0) return 'further';
    const isHeader = !isInLetters && letters <= 0;
    if (isHeader || (isInLetters && line[0] === PLUS)) isInLetters = isHeader;
    else letters += isInLetters ? line.length : -line.length;
    return isHeader ? 'first' : 'further';
  };
}

const startingAt =
  (keyword: string): Classifier =>
  (content) =>
    startsWithWord(trim(content), keyword) ? 'first' : 'further';

const CLASSIFIERS: Partial<Record<Format, (context: ReadContext) => Classifier>> = {
  jsonl: () => (content) => (trim(content).length > 0 ? 'first' : 'none'),
  lines:
    ({ alphabet }) =>
    (content) =>
      (alphabet === 'text' ? content : trim(content)).length > 0 ? 'first' : 'none',
  fasta: () => (content) => (trim(content)[0] === HEADER_MARK ? 'first' : 'further'),
  fastq: fastqClassifier,
  genbank: () => startingAt('LOCUS'),
  embl: () => startingAt('ID'),
};

export function isReadByLines(format: Format): boolean {
  return format in CLASSIFIERS;
}

/** Joining FASTA files puts a header in mid-line if the first has no final line end. */
function partedAtHeader(line: Uint8Array): Uint8Array[] {
  const at = line.indexOf(HEADER_MARK);
  const before = at > 0 ? trim(line.subarray(hasSignature(line, UTF8_MARK) ? UTF8_MARK.length : 0, at)) : [];
  if (before.length === 0 || before[0] === HASH || before[0] === SEMICOLON) return [line];
  return [concat(Uint8Array, [line.subarray(0, at), [LF]]), line.subarray(at)];
}

export async function* linesOf(chunks: Chunks, format: Format, context: ReadContext): AsyncGenerator<Line[]> {
  const classify = (CLASSIFIERS[format] as (context: ReadContext) => Classifier)(context);
  for await (const lines of wholeLines(chunks)) {
    yield (format === 'fasta' ? lines.flatMap(partedAtHeader) : lines).map((bytes) => {
      const from = !context.isBinary && hasSignature(bytes, UTF8_MARK) ? UTF8_MARK.length : 0;
      let to = bytes.length;
      while (to > from && (bytes[to - 1] === LF || bytes[to - 1] === CR)) to--;
      return { bytes, from, to, part: classify(bytes.subarray(from, to)) };
    });
  }
}
