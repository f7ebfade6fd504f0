import type { HitColumns } from '@bd-anchors/bd-index';
import { bytewise, stringAt } from '@bd-anchors/core-strings/internal';
import type { ErrorOptions } from '@bd-anchors/edit-search';
import type { RecordBatch } from '@bd-anchors/formats';
import { ACCENT_MEND, isDegenerate } from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import type { Placed } from './output';
import type { Reporter } from './reporter';

/** Patterns that are tried again with their accents in the other form. */
const MAX_RETRIES = 1000;
/** In a longer pattern, such as a read, an N is a base that was not called. */
const LONGEST_OLIGO = 60;
const [TAB, SPACE, NO_BREAK_SPACE_END, LOWER_N] = [0x09, 0x20, 0xa0, 0x6e];
const decoder = new TextDecoder();

/** Warns where few hits, or none, may not mean what they seem to. */
export class MissWatch {
  readonly #retries: { name: string; letters: string }[] = [];

  constructor(
    private readonly index: Collection,
    private readonly flags: ErrorOptions,
    private readonly reporter: Reporter,
  ) {}

  /** Passes on the answers to a batch. */
  async *watch(
    batch: RecordBatch,
    parts: AsyncIterable<Placed<HitColumns>>,
  ): AsyncGenerator<Placed<HitColumns>> {
    for (let i = 0; i < batch.names.length; i++) this.#inspect(batch, i);
    for await (const part of parts) {
      const { counts, first } = part;
      for (let i = counts.indexOf(0); i >= 0; i = counts.indexOf(0, i + 1))
        this.#missed(batch.names[first + i], stringAt(batch, first + i));
      yield part;
    }
  }

  /** A saved index does not say which form its accents have, but a search does. */
  async end(): Promise<void> {
    if (
      this.#retries.length === 0 ||
      this.reporter.hasWarned('text DECOMPOSED_ACCENTS', 'pattern DECOMPOSED_ACCENTS')
    )
      return;
    const counts = await this.index.countBatch(this.#retries.map(({ letters }) => letters));
    for (const { name } of this.#retries.filter((_, i) => counts[i] > 0)) {
      const message = `pattern ${name} occurs only with decomposed accents (NFD); ${ACCENT_MEND}`;
      this.reporter.warnOfEach({ code: 'OTHER_ACCENTS', message }, name, 'patterns');
    }
  }

  get #allowsErrors(): boolean {
    return Boolean(this.flags.mismatches ?? this.flags.edits);
  }

  /** Warns of what may be a mistake whatever the pattern's hits are. */
  #inspect(batch: RecordBatch, i: number): void {
    const { alphabet } = this.index.info;
    const { names, letters, offsets } = batch;
    const [name, length, last] = [names[i], offsets[i + 1] - offsets[i], letters[offsets[i + 1] - 1]];
    if (length === 0) return;
    if (alphabet === 'text' && (last === SPACE || last === TAB || last === NO_BREAK_SPACE_END)) {
      if (!/\S[ \t\u00a0]+$/.test(decoder.decode(stringAt(batch, i).subarray(-64)))) return;
      const message = `pattern ${name} ends in a space, which is searched for too`;
      this.reporter.warnOfEach({ code: 'STRAY_SPACE', message }, name, 'patterns');
    } else if (alphabet === 'dna' && isN(last) && isAllN(stringAt(batch, i))) {
      const message = `pattern ${name} is all N, and so hits ${this.flags.degenerate ? 'everywhere' : 'every gap (run of N) that is as long'}`;
      this.reporter.warnOfEach({ code: 'ALL_N', message }, name, 'patterns');
    } else if (length <= LONGEST_OLIGO && bytewise(alphabet) !== 'text') {
      this.#warnOfIupac(name, stringAt(batch, i), 'may miss hits, as');
    }
  }

  #warnOfIupac(name: string, letters: Uint8Array, outcome: string): void {
    const { alphabet } = this.index.info;
    const hasSets =
      alphabet === 'protein'
        ? /[BZJX]/i.test(decoder.decode(letters))
        : alphabet === 'dna' && isDegenerate(letters);
    if (this.flags.degenerate || !hasSets) return;
    const problem = `pattern ${name} ${outcome} its IUPAC letters (such as ${alphabet === 'dna' ? 'N or R' : 'X'}) were matched literally`;
    const mend = 'to match them as sets, give --degenerate';
    this.reporter.warnOfEach({ code: 'LITERAL_IUPAC', message: `${problem}; ${mend}` }, name, 'patterns');
  }

  #missed(name: string, letters: Uint8Array): void {
    const { alphabet, letters: searched } = this.index.info;
    if (letters.length > Math.max(searched, LONGEST_OLIGO) && !this.#allowsErrors && alphabet !== 'prose') {
      const message = `pattern ${name} is longer than all of the text; are the two swapped?`;
      this.reporter.warnOfEach({ code: 'LONGER_THAN_TEXT', message }, name, 'patterns');
    } else if (!this.#allowsErrors && letters.length > LONGEST_OLIGO && !isAllN(letters)) {
      this.#warnOfIupac(name, letters, 'has no hits, and');
    } else if (alphabet === 'text' && letters[0] === SPACE) {
      const message = `pattern ${name} has no hits, and starts with a space, which is searched for too`;
      this.reporter.warnOfEach({ code: 'LEADING_SPACE', message }, name, 'patterns');
    }
    if (alphabet !== 'text' || this.#retries.length >= MAX_RETRIES || !hasHighByte(letters)) return;
    const pattern = decoder.decode(letters);
    const decomposed = pattern.normalize('NFD');
    if (decomposed !== pattern) this.#retries.push({ name, letters: decomposed });
  }
}

function isN(letter: number): boolean {
  return (letter | 0x20) === LOWER_N;
}

function isAllN(letters: Uint8Array): boolean {
  return letters.every(isN);
}

function hasHighByte(letters: Uint8Array): boolean {
  for (let i = 0; i < letters.length; i++) if (letters[i] >= 0x80) return true;
  return false;
}
