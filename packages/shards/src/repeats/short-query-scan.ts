// Finds the records of a reference that are shorter than a window, where they occur whole in a stream. The stream is
// gathered into blocks, and each is scanned for all of them at once, as `locate` would.
import { checkSearchOptions, locateParts, ShardBuilder } from '@bd-anchors/bd-index/internal';
import { type PackedStrings, packStrings } from '@bd-anchors/core-strings';
import { bytesOf, bytewise, GrowingArray, Heap } from '@bd-anchors/core-strings/internal';
import type { RepeatPlan, SideSearch, Spooled } from '@bd-anchors/repeats/internal';

const BLOCK = { letters: 2 ** 22, records: 2 ** 17 };

export class ShortQueryScan implements SideSearch {
  /** The distinct short queries, a character for each byte. */
  readonly #queries = new Set<string>();
  /** Set once the reference has ended. */
  #patterns: PackedStrings | undefined;
  readonly #heap = new Heap();
  /** The letters of the block or, in the reference, the first of the current record. */
  readonly #letters = new GrowingArray(Uint8Array);
  /** Where each record starts in the block. The last is the current one. */
  #starts = [0];
  /** The position of the block in the stream. */
  #position = 0;
  /** The last stretch, which the next block may extend. */
  #open: number[] = [];

  constructor(
    private readonly plan: RepeatPlan,
    private readonly marks: Spooled,
    private readonly blockLetters = BLOCK.letters,
  ) {}

  append(letters: Uint8Array): void {
    const [held, { minLength }] = [this.#letters, this.plan];
    if (!this.#patterns) return held.append(letters.subarray(0, minLength - held.length));
    if (this.#patterns.letters.length === 0) return;
    for (let from = 0; from < letters.length; from += this.blockLetters) {
      held.append(letters.subarray(from, from + this.blockLetters));
      if (held.length >= this.blockLetters + minLength) this.#scan();
    }
  }

  endRecord(): void {
    if (!this.#patterns) return this.#endQuery();
    if (this.#letters.length > this.#starts[this.#starts.length - 1]) this.#starts.push(this.#letters.length);
    if (this.#starts.length > BLOCK.records) this.#scan();
  }

  endReference(): void {
    this.#patterns = packStrings(Array.from(this.#queries, (query) => Buffer.from(query, 'latin1')));
    this.#queries.clear();
  }

  *stretches(): Generator<[from: number, to: number], undefined> {
    if (this.#letters.length > 0) this.#scan();
    this.marks.append(bytesOf(Float64Array.from(this.#open)));
    for (const piece of this.marks.pieces()) {
      const bounds = new Float64Array(piece.slice().buffer);
      for (let i = 0; i < bounds.length; i += 2) yield [bounds[i], bounds[i + 1]];
    }
  }

  #endQuery(): void {
    const query = Buffer.from(this.#letters.take()).toString('latin1');
    // In DNA, nothing that holds an N counts as a copy.
    const holdsN = this.plan.alphabet === 'dna' && /n/i.test(query);
    if (query.length > 0 && query.length < this.plan.minLength && !holdsN) this.#queries.add(query);
  }

  /** For each letter of the block, the length of the longest query that starts there. */
  #longestHits(patterns: PackedStrings): Uint32Array {
    const [letters, starts] = [this.#letters.view(), this.#starts];
    this.#heap.clear();
    const alphabet = bytewise(this.plan.alphabet);
    const builder = new ShardBuilder({ alphabet }, { heap: this.#heap, isUnsampled: true });
    builder.addBatch(
      starts.map(() => ''),
      { letters, offsets: Uint32Array.from([...starts, letters.length]) },
    );
    const shard = builder.finish();
    const strand = this.plan.bothStrands ? 'both' : 'forward';
    const longest = new Uint32Array(letters.length);
    let pattern = 0;
    for (const { offsets, record, start } of locateParts(
      shard,
      patterns,
      checkSearchOptions({ strand, sorted: false }, shard.parameters),
    )) {
      for (let i = 1; i < offsets.length; i++, pattern++) {
        const length = patterns.offsets[pattern + 1] - patterns.offsets[pattern];
        for (let row = offsets[i - 1]; row < offsets[i]; row++) {
          const at = starts[record[row]] + start[row];
          longest[at] = Math.max(longest[at], length);
        }
      }
    }
    return longest;
  }

  /** Marks the hits in the block, but for those in the last letters of an unfinished record, which start the next. */
  #scan(): void {
    const held = this.#letters;
    const longest = this.#longestHits(this.#patterns as PackedStrings);
    const done = Math.max(this.#starts[this.#starts.length - 1], held.length - this.plan.minLength);
    const bounds = this.#open;
    for (let at = 0; at < done; at++) {
      if (longest[at] === 0) continue;
      const [from, last] = [this.#position + at, bounds.length - 1];
      if (last > 0 && from <= bounds[last]) bounds[last] = Math.max(bounds[last], from + longest[at]);
      else bounds.push(from, from + longest[at]);
    }
    this.#open = bounds.splice(-2);
    if (bounds.length > 0) this.marks.append(bytesOf(Float64Array.from(bounds)));
    held.view().copyWithin(0, done);
    held.length -= done;
    [this.#starts, this.#position] = [[0], this.#position + done];
  }
}
