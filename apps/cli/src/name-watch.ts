import type { PackedStrings } from '@bd-anchors/core-strings';
import { hashStrings, textAt } from '@bd-anchors/formats/internal';
import type { Reporter } from './reporter';

/** Names past this many are not watched, which bounds the memory of a long stream. */
const MAX_SLOTS = 2 ** 23;
const FIRST_SLOTS = 2 ** 11;
const GROWTH = 4;
/** The slots of so many names are fetched at once, so that their cache misses overlap. */
const FETCHED = 256;

/** Warns of names that come again. It keeps hashes, which take far less space than the names. */
export class NameWatch {
  #slots: Float64Array | undefined = new Float64Array(FIRST_SLOTS);
  #size = 0;
  /** Keeps the engine from dropping the reads that fetch slots. */
  fetched = 0;

  constructor(
    private readonly kind: string,
    /** Whether they come from several files, and are not qualified yet. */
    private readonly canQualify: boolean,
    private readonly reporter: Reporter,
  ) {}

  see(names: PackedStrings, hashes = hashStrings(names)): void {
    const words = wordsOf(hashes);
    for (let from = 0; from < hashes.length && this.#slots; from += FETCHED) {
      const [slots, to] = [this.#slots, Math.min(from + FETCHED, hashes.length)];
      let taken = 0;
      for (let i = from; i < to; i++) taken += slots[homeOf(slots, words, i)];
      this.fetched = taken;
      for (let i = from; i < to; i++) {
        if (insert(slots, hashes[i], homeOf(slots, words, i))) this.#size++;
        else this.#warn(textAt(names, i));
      }
      if (this.#size > slots.length / 2) this.#slots = slots.length < MAX_SLOTS ? grown(slots) : undefined;
    }
  }

  #warn(name: string): void {
    const mend = this.canQualify ? ', and --qualify-names tells those of different files apart' : '';
    const message = `more than one ${this.kind} is named "${name}"; all are kept${mend}`;
    this.reporter.warnOfEach({ code: `REPEATED_${this.kind}`, message }, name, 'repeats');
  }
}

function wordsOf(hashes: Float64Array): Int32Array {
  return new Int32Array(hashes.buffer, hashes.byteOffset, 2 * hashes.length);
}

/** The slot of hash `i`, from its two words. It takes the top bits, so a growing table is filled in order. */
function homeOf(slots: Float64Array, words: Int32Array, i: number): number {
  return Math.imul(words[2 * i] ^ words[2 * i + 1], 0x9e3779b1) >>> (Math.clz32(slots.length) + 1);
}

/** False if the hash was there already. */
function insert(slots: Float64Array, hash: number, slot: number): boolean {
  for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) if (slots[slot] === hash) return false;
  slots[slot] = hash;
  return true;
}

function grown(slots: Float64Array): Float64Array {
  // Writing first spares a second fault on each page.
  const [larger, words] = [new Float64Array(GROWTH * slots.length).fill(0), wordsOf(slots)];
  for (let i = 0; i < slots.length; i++)
    if (slots[i] !== 0) insert(larger, slots[i], homeOf(larger, words, i));
  return larger;
}
