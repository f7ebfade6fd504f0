import type { Reporter } from './reporter';

/** Names past this many are not watched, which bounds the memory of a long stream. */
const MAX_SLOTS = 2 ** 23;

/** 53 bits, and never 0. */
function hashName(name: string): number {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let i = 0; i < name.length; i++) {
    low = Math.imul(low ^ name.charCodeAt(i), 0x2c1b3c6d);
    high = Math.imul(high ^ low, 0x297a2d39);
    low ^= low >>> 15;
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0) || 1;
}

/** Warns of names that come again. It keeps hashes, which take far less space than the names. */
export class NameWatch {
  #slots: Float64Array | undefined = new Float64Array(64);
  #size = 0;

  constructor(
    private readonly kind: string,
    /** Whether they come from several files, and are not qualified yet. */
    private readonly canQualify: boolean,
    private readonly reporter: Reporter,
  ) {}

  see(names: string[]): void {
    for (const name of names) {
      if (!this.#slots) return;
      if (!insert(this.#slots, hashName(name))) {
        const mend = this.canQualify ? ', and --qualify-names tells those of different files apart' : '';
        const message = `more than one ${this.kind} is named "${name}"; all are kept${mend}`;
        this.reporter.warnOfEach({ code: `REPEATED_${this.kind}`, message }, name, 'repeats');
      } else if (++this.#size > this.#slots.length / 2) {
        this.#slots = this.#slots.length < MAX_SLOTS ? doubled(this.#slots) : undefined;
      }
    }
  }
}

/** False if the hash was there already. */
function insert(slots: Float64Array, hash: number): boolean {
  const mask = slots.length - 1;
  let slot = hash & mask;
  for (; slots[slot] !== 0; slot = (slot + 1) & mask) if (slots[slot] === hash) return false;
  slots[slot] = hash;
  return true;
}

function doubled(slots: Float64Array): Float64Array {
  const larger = new Float64Array(2 * slots.length);
  for (const hash of slots) if (hash !== 0) insert(larger, hash);
  return larger;
}
