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
    readonly nouns: string,
  ) {}

  add(name: string): void {
    if (this.count++ < SHOWN) this.first.push(name);
  }

  describe(): string {
    return describeTally(this);
  }
}

/** A warning's message, with how many things it applies to and the first of them. */
export function describeTally({
  message,
  nouns,
  count,
  first,
}: Pick<Tally, 'message' | 'nouns' | 'count' | 'first'>): string {
  return count < 2 ? message : `${message} (${count} ${nouns} in all: ${listFirst(first, count)})`;
}
