import { type PackedStrings, textAt } from '@bd-anchors/core-strings';
import { HashSet, hashStrings } from '@bd-anchors/formats/internal';
import type { Reporter } from '../output/reporter';

/** Warns of duplicate names. It keeps their hashes, which take far less space than the names. */
export class NameWatch {
  /** The hash of the first name. The set needs a WebAssembly memory, so it is created only for a second name. */
  #first: Float64Array | undefined;
  #seen: HashSet | undefined;
  /** Once the set is full it is freed, and later names are not watched. */
  #isFull = false;

  constructor(
    private readonly kind: string,
    /** Whether to suggest `--qualify-names`: the names come from several files and are not qualified yet. */
    private readonly canQualify: boolean,
    private readonly reporter: Reporter,
  ) {}

  see(names: PackedStrings, hashes = hashStrings(names)): void {
    if (this.#isFull || hashes.length === 0) return;
    if (!this.#first && !this.#seen && hashes.length === 1) return void (this.#first = hashes);
    if (!this.#seen) (this.#seen = new HashSet()).add(this.#first ?? new Float64Array(0));
    for (const i of this.#seen.add(hashes)) this.#warn(textAt(names, i));
    if ((this.#isFull = this.#seen.isFull)) this.#seen = undefined;
  }

  #warn(name: string): void {
    const advice = this.canQualify ? ', and --qualify-names tells those of different files apart' : '';
    const message = `more than one ${this.kind} is named "${name}"; all are kept${advice}`;
    this.reporter.warnOfEach({ code: `REPEATED_${this.kind}`, message }, name, 'repeats');
  }
}
