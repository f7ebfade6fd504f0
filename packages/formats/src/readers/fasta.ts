import { LIMITS } from '@bd-anchors/core-strings';
import { checkLimit, concat } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '../batch';
import type { ReadContext } from '../context';
import { type FormatReader, NoRecordsError, type Verdict } from '../format';
import { FastaChunk, FastaState } from '../generated/kernel';
import type { Head } from '../head';
import { kernel } from '../kernel';
import { lettersAsPasted } from '../letters/oligos';
import { decodeName, parse, type Parser, sampleWith } from './parser';
import { judge, looksLikeSequence } from './sequence-lines';

const LF = 0x0a;

class FastaParser implements Parser {
  #state = FastaState.LineStart;
  #unfinishedName = new Uint8Array(0);
  #hasRecords = false;

  constructor(private readonly context: ReadContext) {
    context.mayHoldOddLetters = false;
  }

  push(chunk: Uint8Array): RecordBatch {
    return kernel.run((exports, heap) => {
      const { length } = chunk;
      const [letters, names, starts] = [length + 16, length, 2 * length + 8].map((bytes) =>
        heap.allocate(bytes),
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
      );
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
    const { name, flags } = this.context;
    if (!this.#hasRecords && offsets[0] > 0) {
      const mend = `remove them or add a header, or give ${flags.format} text`;
      throw new NoRecordsError('BAD_FASTA', `${name}: letters come before the first '>' line; ${mend}`);
    }
    this.#hasRecords ||= names.length > 0;
  }
}

function recognise(head: Head, isNamed: boolean, context: ReadContext): Verdict {
  const first = head.firstBelow(context.isBinary ? ';' : ';#');
  if (isNamed && (first === '>' || first === '')) return 'certain';
  if (first !== '>') return undefined;
  const lines = head.lines.slice(head.lines.findIndex((line) => line.startsWith('>')));
  let body = lines.filter((line) => !/^[>;#]/.test(line)).map((line) => line.split('>')[0]);
  if (context.holdsSequenceQueries) body = body.map((line) => lettersAsPasted(line, context.alphabet));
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
  isToldInBinary: true,
  recognise,
  sampleLetters: (head) => sampleWith(FastaParser, head),
  read: ({ chunks }, context) => parse(chunks, new FastaParser(context)),
};
