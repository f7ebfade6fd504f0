import { say, type Wording } from '@bd-anchors/core-strings/internal';

const SHOWN = 3;

/** The first few of `count` names. */
export function listFirst(names: string[], count = names.length): string {
  return [...names.slice(0, SHOWN), ...(count > SHOWN ? ['…'] : [])].join(', ');
}

/** A warning, with a count of the things it applies to and the first few names. Threads can send it as plain data. */
export interface TallyEntry<Code extends string = string> {
  code: Code;
  /** Describes the first of the things. */
  wording: Wording;
  /** What the things are called, such as "patterns". */
  nouns: string;
  count: number;
  first: string[];
  /** If the things are files: the number of their records that the warning applies to. */
  records: number;
}

/** Warnings that each apply to many things. Each kind is given once, with a count. */
export class Tallies<Code extends string = string> {
  readonly #byCode = new Map<Code, TallyEntry<Code>>();

  get entries(): TallyEntry<Code>[] {
    return [...this.#byCode.values()];
  }

  has(code: Code): boolean {
    return this.#byCode.has(code);
  }

  /** Counts one more thing. Only the first few are asked for their names, and only the first is described. */
  add(
    code: Code,
    nouns: string,
    nameOf: () => string,
    describe: (name: string) => Wording,
    records = 0,
  ): void {
    const entry = this.#byCode.get(code) ?? {
      code,
      wording: describe(nameOf()),
      nouns,
      count: 0,
      first: [],
      records: 0,
    };
    if (entry.count++ === 0) this.#byCode.set(code, entry);
    if (entry.first.length < SHOWN) entry.first.push(nameOf());
    entry.records += records;
  }

  /** Adds the tallies of a later part of the input. */
  merge(later: TallyEntry<Code>[]): void {
    for (const entry of later) {
      const earlier = this.#byCode.get(entry.code);
      if (!earlier) this.#byCode.set(entry.code, entry);
      else
        Object.assign(earlier, {
          count: earlier.count + entry.count,
          records: earlier.records + entry.records,
          first: [...earlier.first, ...entry.first].slice(0, SHOWN),
        });
    }
  }

  /** Returns the finished warnings, and forgets them. */
  take(
    nounsOf = (entry: TallyEntry<Code>): string => entry.nouns,
  ): { code: Code; wording: Wording; count: number }[] {
    const { entries } = this;
    this.#byCode.clear();
    return entries.map((entry) => {
      const { code, wording, count, first } = entry;
      return {
        code,
        count,
        wording:
          count < 2
            ? wording
            : say`${wording} (${count} ${nounsOf(entry)} in all: ${listFirst(first, count)})`,
      };
    });
  }
}

/** A count with its noun, such as "1,200 patterns". */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  // `toLocaleString` would load the locale data, which takes as long as a small job.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? noun : nouns}`;
}
