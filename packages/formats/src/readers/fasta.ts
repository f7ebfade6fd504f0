import { LIMITS } from '@bd-anchors/core-strings';
import { checkLimit, concat, say } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '../batch';
import { byteString } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import { type FormatReader, NoRecordsError, type Verdict } from '../format';
import { FastaChunk, FastaState } from '../generated/kernel';
import { Head } from '../bytes/head';
import { kernel } from '../kernel';
import { lettersAsPasted } from '../letters/oligos';
import { decodeName, parse, type Parser, sampleWith } from './parser';
import { judge, looksLikeSequence } from './sequence-lines';

const [LF, HEADER_MARK] = [0x0a, 0x3e];
const MAX_TITLE_BYTES = 2 ** 12;
const TITLE = /^[^]*?[\r\n](?=[ \t]*>)/;
/** A line of bases, or a long word such as a protein. */
const BARE_LETTERS = /^[ \t\d]*(?:[ACGTUNacgtun][ACGTUNacgtun \d-]*|[A-Z*-]{12,}|[a-z*-]{30,})[ \t]*$/m;
/** The header of a circular sequence, as NCBI's submissions and some assemblers write it. */
const CIRCULAR_HEADER = /^>(\S+) .*(?:topology=circular|circular=(?:true|yes))/gm;

class FastaParser implements Parser {
  #state = FastaState.LineStart;
  #unfinishedName = new Uint8Array(0);
  #hasRecords = false;

  /** The offset in the input of the next chunk. */
  #offset = 0;

  /** The first `titleBytes` bytes are skipped. */
  constructor(
    private readonly context: ReadContext,
    private readonly titleBytes = 0,
  ) {
    context.mayHoldOddLetters = false;
  }

  push(whole: Uint8Array): RecordBatch {
    const chunk = whole.subarray(Math.max(0, this.titleBytes - this.#offset));
    const chunkStart = (this.#offset += whole.length) - chunk.length;
    return kernel.run((exports, heap) => {
      const { length } = chunk;
      const [letters, names, starts, headers] = [length + 16, length, 2 * length + 8, 2 * length + 8].map(
        (bytes) => heap.allocate(bytes),
      );
      const parsed = new FastaChunk(heap);
      this.#state = exports.parseFasta(
        parsed.at,
        this.#state,
        heap.store(chunk),
        length,
        this.context.alphabet === 'dna',
        letters,
        names,
        starts,
        headers,
      );
      const { extents } = this.context;
      if (extents) {
        for (const at of heap.words(headers, parsed.headerCount))
          extents.records.push({ kind: 'sequence', start: chunkStart + at });
        extents.settled = this.#offset;
      }
      const batch = {
        names: this.#splitNames(heap.bytes(names, parsed.nameBytes)),
        letters: heap.bytes(letters, parsed.letterCount).slice(),
        offsets: concat(Uint32Array, [heap.words(starts, parsed.recordCount), [parsed.letterCount]]),
      };
      this.#checkStart(batch);
      if (parsed.hasOddLetter) this.context.mayHoldOddLetters = true;
      return batch;
    });
  }

  end(): RecordBatch {
    return this.push(Uint8Array.of(LF));
  }

  #splitNames(more: Uint8Array): string[] {
    const bytes = concat(Uint8Array, [this.#unfinishedName, more]);
    const end = bytes.lastIndexOf(LF) + 1;
    this.#unfinishedName = bytes.slice(end);
    checkLimit(`bytes in a name in ${this.context.name}`, bytes.length - end, LIMITS.nameBytes);
    return decodeName(bytes.subarray(0, end), this.context).split('\n').slice(0, -1);
  }

  #checkStart({ names, offsets }: RecordBatch): void {
    const { name, hint } = this.context;
    if (!this.#hasRecords && offsets[0] > 0) {
      const advice = say`remove them or add a header, or give ${hint('format', 'text')}`;
      throw new NoRecordsError('BAD_FASTA', say`${name}: letters come before the first '>' line; ${advice}`);
    }
    this.#hasRecords ||= names.length > 0;
  }
}

/** The lines from the first header on, and those of them that should hold letters. */
function linesOfRecords(head: Head, context: ReadContext): { lines: string[]; body: string[] } {
  const lines = head.lines.slice(head.lines.findIndex((line) => line.startsWith('>')));
  const body = lines.filter((line) => !/^[>;#]/.test(line)).map((line) => line.split('>')[0]);
  const tidy = (line: string): string => lettersAsPasted(line, context.alphabet);
  return { lines, body: context.holdsSequenceQueries ? body.map(tidy) : body };
}

/** The length in bytes of any title above the first header. Text that may be a sequence is not a title. */
function titleLength(head: Head, context: ReadContext): number {
  if (/^(>|$)/.test(head.firstBelow(';#')) || !head.bytes.subarray(0, MAX_TITLE_BYTES).includes(HEADER_MARK))
    return 0;
  const title = TITLE.exec(byteString(head.bytes.subarray(0, MAX_TITLE_BYTES)))?.[0];
  if (title === undefined || BARE_LETTERS.test(title)) return 0;
  const { body } = linesOfRecords(head, context);
  return body.length > 0 && judge(looksLikeSequence(body), body, '') === 'certain' ? title.length : 0;
}

function recognise(head: Head, isNamed: boolean, context: ReadContext): Verdict {
  const first = head.firstBelow(context.isBinary ? ';' : ';#');
  if (isNamed && (first === '>' || first === '')) return 'certain';
  if (first !== '>') return titleLength(head, context) > 0 ? 'possible' : undefined;
  const { lines, body } = linesOfRecords(head, context);
  const isBelowHashes = head.firstBelow(';') === '#';
  const looksRight =
    body.length > 0 ? looksLikeSequence(body) : !isBelowHashes && !lines.some((line) => line.includes(' '));
  const verdict = judge(looksRight, body, context.name);
  // A heading above a quotation is common in Markdown, and a comment above FASTA is rare.
  return isBelowHashes && verdict !== 'certain' ? undefined : verdict;
}

export const fasta: FormatReader = {
  name: 'fasta',
  holds: 'sequences',
  extension: /\.(fa|fasta|fna|faa|ffn|fas|afa|mfa)$/i,
  isDetectedInBinary: true,
  recognise,
  sampleLetters: (head, context) =>
    sampleWith(FastaParser, new Head(head.bytes.subarray(titleLength(head, context)))),
  read({ head, chunks }, context) {
    const titleBytes = titleLength(head, context);
    if (titleBytes > 0)
      context.warn('LEFT_OUT', `${context.name}: the title above the first '>' line is not searched`);
    const mayBeCircular = byteString(head.bytes.subarray(0, MAX_TITLE_BYTES)).includes('circular');
    if (mayBeCircular) for (const [, name] of head.text.matchAll(CIRCULAR_HEADER)) context.warnOfCircle(name);
    return parse(chunks, new FastaParser(context, titleBytes));
  },
};
