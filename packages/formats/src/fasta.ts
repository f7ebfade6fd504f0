import { BdError, LIMITS } from '@bd-anchors/core-strings';
import { checkLimit, concat, Kernel, type Pointer } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from './batch';
import { KERNEL } from './generated/kernel';
import { decodeName, type Parser, type ParserContext } from './parser';

interface Exports {
  parseFasta(
    state: number,
    chunk: Pointer,
    length: number,
    dna: boolean,
    letters: Pointer,
    names: Pointer,
    starts: Pointer,
  ): number;
  letterCount: WebAssembly.Global<'i32'>;
  nameBytes: WebAssembly.Global<'i32'>;
  recordCount: WebAssembly.Global<'i32'>;
  firstOddLetter: WebAssembly.Global<'i32'>;
}

const kernel = new Kernel<Exports>(KERNEL);
const LF = 0x0a;

export class FastaParser implements Parser {
  #state = 0;
  #unfinishedName = new Uint8Array(0);
  #lastName: string | undefined;

  constructor(private readonly context: ParserContext) {}

  push(chunk: Uint8Array): RecordBatch {
    return kernel.run((exports, heap) => {
      const { length } = chunk;
      const [letters, names, starts] = [length + 16, length, 2 * length + 8].map((bytes) =>
        heap.allocate(bytes),
      );
      this.#state = exports.parseFasta(
        this.#state,
        heap.store(chunk),
        length,
        this.context.alphabet === 'dna',
        letters,
        names,
        starts,
      );
      const batch = {
        names: this.#splitNames(heap.bytes(names, exports.nameBytes.value)),
        letters: heap.bytes(letters, exports.letterCount.value).slice(),
        offsets: concat(Uint32Array, [
          heap.words(starts, exports.recordCount.value),
          [exports.letterCount.value],
        ]),
      };
      this.#check(batch, exports.firstOddLetter.value);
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

  #check({ names, letters, offsets }: RecordBatch, oddAt: number): void {
    if (this.#lastName === undefined && offsets[0] > 0) {
      throw new BdError(
        'BAD_FASTA',
        `${this.context.name}: letters come before the first '>' line; is it FASTA?`,
      );
    }
    if (oddAt >= 0 && this.context.alphabet !== 'text') {
      this.context.oddLetter(
        letters[oddAt],
        names[offsets.findLastIndex((at) => at <= oddAt)] ?? this.#lastName,
      );
    }
    this.#lastName = names.at(-1) ?? this.#lastName;
  }
}
