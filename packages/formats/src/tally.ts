const SHOWN = 3;

/** The first few of `count` names. */
export function listFirst(names: string[], count = names.length): string {
  return [...names.slice(0, SHOWN), ...(count > SHOWN ? ['…'] : [])].join(', ');
}

/** A warning about one thing, and the other things that it applies to. */
export class Tally {
  /** How many of the things are named. */
  static readonly SHOWN = SHOWN;
  count = 0;
  readonly first: string[] = [];

  constructor(
    readonly message: string,
    private readonly nouns: string,
  ) {}

  add(name: string): void {
    if (this.count++ < SHOWN) this.first.push(name);
  }

  describe(nouns = this.nouns): string {
    if (this.count < 2) return this.message;
    return `${this.message} (${this.count} ${nouns} in all: ${listFirst(this.first, this.count)})`;
  }
}
