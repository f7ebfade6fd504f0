import type { PackedStrings } from '@bd-anchors/core-strings';
import { HashSet, hashStrings, textAt } from '@bd-anchors/formats/internal';
import type { Reporter } from './reporter';

/** Warns of names that come again. It keeps hashes, which take far less space than the names. */
export class NameWatch {
  /** It is let go once it is full, and later names are not watched. */
  #seen: HashSet | undefined = new HashSet();

  constructor(
    private readonly kind: string,
    /** Whether they come from several files, and are not qualified yet. */
    private readonly canQualify: boolean,
    private readonly reporter: Reporter,
  ) {}

  see(names: PackedStrings, hashes = hashStrings(names)): void {
    for (const place of this.#seen?.add(hashes) ?? []) this.#warn(textAt(names, place));
    if (this.#seen?.isFull) this.#seen = undefined;
  }

  #warn(name: string): void {
    const mend = this.canQualify ? ', and --qualify-names tells those of different files apart' : '';
    const message = `more than one ${this.kind} is named "${name}"; all are kept${mend}`;
    this.reporter.warnOfEach({ code: `REPEATED_${this.kind}`, message }, name, 'repeats');
  }
}
