import { BdError } from './errors';

/** FNV-1a over UTF-16 code units. */
function hashOf(name: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

/** Finds records by their names. The first lookup builds a hash table, of 7 bytes a record. */
export class RecordNames {
  /** A slot holds a record's number plus one, or 0 if it is empty. Collisions use linear probing. */
  #slots: Uint32Array | undefined;
  /** For each record in a slot: whether a later record has the same name. */
  #isRepeated = new Uint8Array(0);

  constructor(
    private readonly records: number,
    private readonly nameOf: (record: number) => string,
  ) {}

  /** Looks up a record by name; a number is returned as it is. Throws unless exactly one record has the name. */
  numberOf(record: number | string): number {
    if (typeof record !== 'string') return record;
    const slots = (this.#slots ??= this.#build());
    const found = slots[this.#slotOf(slots, record)] - 1;
    if (found >= 0 && !this.#isRepeated[found]) return found;
    const problem = `${found < 0 ? 'no' : 'more than one'} record is named "${record}"`;
    throw new BdError('BAD_ARGUMENT', `${problem}; check the name, or give the record's number from 0`);
  }

  #build(): Uint32Array {
    const slots = new Uint32Array(Math.ceil(1.5 * this.records) + 1);
    this.#isRepeated = new Uint8Array(this.records);
    for (let record = 0; record < this.records; record++) {
      const slot = this.#slotOf(slots, this.nameOf(record));
      if (slots[slot] === 0) slots[slot] = record + 1;
      else this.#isRepeated[slots[slot] - 1] = 1;
    }
    return slots;
  }

  /** The slot that has the name, or else the empty slot where it belongs. */
  #slotOf(slots: Uint32Array, name: string): number {
    let slot = hashOf(name) % slots.length;
    while (slots[slot] !== 0 && this.nameOf(slots[slot] - 1) !== name) slot = (slot + 1) % slots.length;
    return slot;
  }
}
