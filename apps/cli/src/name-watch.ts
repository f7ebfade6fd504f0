import type { PackedStrings } from '@bd-anchors/core-strings';
import { hashStrings, textAt } from '@bd-anchors/formats/internal';
import type { Reporter } from './reporter';

/** Names past this many are not watched, which bounds the memory of a long stream. */
const MAX_SLOTS = 2 ** 23;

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

  see(names: PackedStrings, hashes = hashStrings(names)): void {
    for (let i = 0; i < hashes.length; i++) {
      if (!this.#slots) return;
      if (!insert(this.#slots, hashes[i])) {
        const name = textAt(names, i);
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
