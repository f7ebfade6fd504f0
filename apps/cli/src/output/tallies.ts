import { Tally } from '@bd-anchors/formats/internal';

export interface Notice {
  code: string;
  message: string;
}

/** A warning with what it applies to, as plain data. */
export interface TallyEntry extends Notice {
  nouns: string;
  count: number;
  first: string[];
  records: number;
}

/** Warnings that each apply to many things. Those of consecutive units of input merge into those of all. */
export class Tallies {
  readonly #byCode = new Map<string, TallyEntry>();

  get entries(): TallyEntry[] {
    return [...this.#byCode.values()];
  }

  has(code: string): boolean {
    return this.#byCode.has(code);
  }

  /** Counts a thing among the `nouns` that a warning applies to. Only the first few are asked for their name, and the first for its message. */
  add(
    code: string,
    nouns: string,
    nameOf: () => string,
    describe: (name: string) => string,
    records = 0,
  ): void {
    const entry = this.#byCode.get(code) ?? {
      code,
      message: describe(nameOf()),
      nouns,
      count: 0,
      first: [],
      records: 0,
    };
    if (entry.count++ === 0) this.#byCode.set(code, entry);
    if (entry.first.length < Tally.SHOWN) entry.first.push(nameOf());
    entry.records += records;
  }

  merge(later: TallyEntry[]): void {
    for (const entry of later) {
      const earlier = this.#byCode.get(entry.code);
      if (!earlier) this.#byCode.set(entry.code, entry);
      else
        Object.assign(earlier, {
          count: earlier.count + entry.count,
          records: earlier.records + entry.records,
          first: [...earlier.first, ...entry.first].slice(0, Tally.SHOWN),
        });
    }
  }

  clear(): void {
    this.#byCode.clear();
  }
}
