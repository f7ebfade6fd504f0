// Searches one shard with errors. Strands are seeded through the index where possible, and scanned for otherwise.
import { foldBatch, type Page, OriginalOffsets, type Shard } from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import { Heap } from '@bd-anchors/core-strings/internal';
import { type KernelInstance, startKernel } from '../kernel';
import { Aligner } from './alignment';
import type { ApproximateColumns, CountedColumns } from './columns';
import { FilterPlanner } from './filter-plan';
import { type ApproximateSearch, pamLengthOf, slackOf } from './options';
import { PieceCutter } from './pieces';
import { prepareScan, type ScannedStrand } from './scanner';
import { searchSeeded, type SeededStrand } from './seeded';
import { type Strand, StrandStore } from './strands';
import { Stretches } from './stretches';
import { HitTally } from './tally';
import { HitVerifier } from './verifier';

/** One pass takes no more patterns once it has this many letters or grams. */
const PASS = { letters: 2 ** 24, grams: 2 ** 21 };
/** A heap that has grown past this is dropped after use. */
const MAX_KEPT_BYTES = 2 ** 25;

let cachedKernel: KernelInstance | undefined;

/**
 * A scan for the hits that start at `from` or later. A page is of one pattern, and ends after `maxHits` rows, so its
 * count is incomplete. A range is of all patterns, and ends at a position, so its counts are those of the range.
 */
interface Portion {
  kind: 'page' | 'range';
  from: number;
}

/** One pass over a shard, for as many of a batch's first patterns as fit in `PASS`. */
export class ApproximatePass {
  /** Indexed by strand number. A pattern with no more letters than errors has no strands. */
  readonly #strands: (Strand | undefined)[] = [];
  readonly #seeded: SeededStrand[] = [];
  readonly #scanned: ScannedStrand[] = [];
  readonly #planner: FilterPlanner;
  readonly #stretches: Stretches;
  readonly #longest: number;
  #pams: Strand[] = [];

  constructor(
    private readonly kernel: KernelInstance,
    private readonly shard: Shard,
    patterns: PackedStrings,
    private readonly search: ApproximateSearch,
    private readonly portion?: Portion,
  ) {
    this.#planner = new FilterPlanner(
      search,
      shard.parameters.alphabet,
      shard.shape.letters,
      (search.bothStrands ? 2 : 1) * (patterns.offsets.length - 1),
    );
    this.#longest = this.#storeStrands(patterns);
    this.#stretches = new Stretches(kernel, shard, search, this.#longest);
  }

  /** The work done, not counting the few steps that each scanned letter takes. */
  get steps(): number {
    return this.#stretches.state.steps;
  }

  /** Returns the hits of the first patterns. Stops, after at least one pattern, once there are `maxRows` rows. */
  run(maxRows: number): Page<ApproximateColumns> {
    const { kernel, shard, search } = this;
    const tally = new HitTally(this.#strands, search, maxRows, this.portion?.from ?? 0);
    const verifier = new HitVerifier(kernel, this.#stretches, this.#strands, tally);
    if (this.#scanned.length > 0) shard.prepareScan('text');
    for (const strand of searchSeeded(shard, kernel.heap, this.#seeded, search, verifier))
      this.#scanned.push({ strand, plan: this.#planner.plan(strand) });
    if (this.#scanned.length > 0) this.#scan(verifier, tally, maxRows);
    return this.#columnsOf(tally);
  }

  /** Stores the strands of as many patterns as one pass takes, and returns the length of the longest in bytes. */
  #storeStrands(batch: PackedStrings): number {
    const { kernel, search, shard } = this;
    const { alphabet, minLength, isUnsampled } = shard.parameters;
    const { passShare = 1 } = search;
    const tooMany = batch.offsets.findIndex(
      (offset) => offset - batch.offsets[0] >= passShare * PASS.letters,
    );
    const first = { ...batch, offsets: batch.offsets.subarray(0, tooMany < 0 ? undefined : tooMany + 1) };
    const patterns = alphabet === 'prose' ? foldBatch(first, shard.parameters) : first;
    const store = new StrandStore(kernel, search, alphabet, patterns);
    this.#pams = store.pams;
    const cutter = isUnsampled || this.portion ? undefined : new PieceCutter(kernel.heap, search, minLength);
    let [grams, longest] = [0, 0];
    for (
      let number = 0;
      number < 2 * (patterns.offsets.length - 1) && (number & 1 || grams < passShare * PASS.grams);
      number++
    ) {
      const strand = number & 1 && !search.bothStrands ? undefined : store.strand(number);
      const canHit =
        strand && strand.byteLength > 0 && strand.state.length + pamLengthOf(search) > search.errors;
      // Counts by distance take memory as grams do.
      if (search.byDistance) grams += search.errors;
      this.#strands.push(canHit ? strand : undefined);
      if (!canHit) continue;
      longest = Math.max(longest, strand.byteLength);
      const pieces = cutter?.piecesOf(strand);
      if (pieces) this.#seeded.push({ strand, pieces });
      else
        grams +=
          this.#scanned[this.#scanned.push({ strand, plan: this.#planner.plan(strand) }) - 1].plan.grams;
    }
    return longest;
  }

  #scan(verifier: HitVerifier, tally: HitTally, maxRows: number): void {
    const { shard, search } = this;
    const { kind, from: position = 0 } = this.portion ?? {};
    const stretches = this.#stretches;
    shard.prepareScan('text');
    const searchStretch = prepareScan(
      this.kernel,
      this.#scanned,
      search,
      shard.parameters.alphabet,
      verifier,
      this.#pams,
    );
    const reach = this.#longest + slackOf(search) + pamLengthOf(search);
    for (let record = position ? shard.recordAt(position) : 0; record < shard.shape.records; record++) {
      stretches.enter(record);
      // The hits that cross an origin are found at the start of their record, and listed at its end.
      const first = search.circular ? 0 : Math.max(0, position - stretches.recordStart);
      for (let from = first; from < stretches.recordLength; from += stretches.maxEnds) {
        const here = stretches.recordStart + from;
        // Stopping at half of the rows leaves space for the stretch that passes that mark.
        if (kind === 'range' && 2 * tally.rows >= maxRows) tally.until ??= here;
        if (kind === 'page' ? tally.isFullBefore(0, here - reach) : here - reach >= (tally.until ?? Infinity))
          return;
        verifier.visit(from, Math.min(from + stretches.maxEnds, stretches.recordLength), searchStretch);
      }
    }
  }

  #columnsOf(tally: HitTally): Page<CountedColumns> {
    const stretches = this.#stretches;
    const aligner = this.search.cigar ? new Aligner(this.kernel, stretches) : undefined;
    const sources = this.shard.parameters.alphabet === 'prose' ? new OriginalOffsets(this.shard) : undefined;
    const [record, start, end, distance] = [0, 1, 2, 3].map(() => new Uint32Array(tally.rows));
    const [strand, offsets] = [new Uint8Array(tally.rows), [0]];
    let row = 0;
    let next = tally.until;
    for (const rows of tally.rowsByPattern()) {
      // A full page may lack some hits that start where its last hit does, so all such hits go to the next page.
      if (this.portion?.kind === 'page' && rows.length === 3 * this.search.maxHits)
        next = rows[rows.length - 3] >>> 1;
      for (let at = 0; at < rows.length && rows[at] >>> 1 !== next; at += 3, row++) {
        stretches.enterAt(rows[at] >>> 1);
        record[row] = stretches.record;
        start[row] = (rows[at] >>> 1) - stretches.recordStart;
        end[row] = start[row] + rows[at + 1];
        strand[row] = rows[at] & 1;
        distance[row] = rows[at + 2];
        aligner?.add(
          this.#strands[2 * (offsets.length - 1) + strand[row]] as Strand,
          start[row],
          end[row],
          distance[row],
        );
        if (sources) [start[row], end[row]] = sources.spanOf(record[row], start[row], end[row]);
      }
      offsets.push(row);
    }
    sources?.finish();
    // Copy, since posting a view to another thread would send its whole buffer.
    const trimmed = <Column extends Uint8Array | Uint32Array>(column: Column): Column =>
      row < column.length ? (column.slice(0, row) as Column) : column;
    return {
      counts: tally.counts.slice(0, tally.patterns),
      offsets: Uint32Array.from(offsets),
      ...{
        record: trimmed(record),
        start: trimmed(start),
        end: trimmed(end),
        strand: trimmed(strand),
        distance: trimmed(distance),
      },
      leastDistance: tally.leastDistance.slice(0, tally.patterns),
      secondDistance: tally.secondDistance.slice(0, tally.patterns),
      ...(tally.byDistance && {
        byDistance: tally.byDistance.map((counts) => counts.slice(0, tally.patterns)),
      }),
      ...(aligner && { cigar: aligner.finish() }),
      ...(next !== undefined && { next }),
    };
  }
}

/** The hits of the first patterns of a batch; see `ApproximatePass.run`. */
export function locateApproximately(
  shard: Shard,
  patterns: PackedStrings,
  search: ApproximateSearch,
  maxRows: number,
  portion?: Portion,
): Page<CountedColumns> {
  const kernel = cachedKernel ?? startKernel(new Heap());
  cachedKernel = undefined;
  try {
    return new ApproximatePass(kernel, shard, patterns, search, portion).run(maxRows);
  } finally {
    kernel.heap.clear();
    // The old callback would keep the shard from being garbage collected.
    kernel.host.takeHits = () => undefined;
    if (kernel.heap.peak <= MAX_KEPT_BYTES) cachedKernel = kernel;
  }
}

/** One page of a pattern's hits, from the position `from` on: `maxHits` or a few more, unless the hits run out. */
export function approximatePage(
  shard: Shard,
  pattern: PackedStrings,
  search: ApproximateSearch,
  from: number,
): Page<ApproximateColumns> {
  // Leave room for all hits with one start. On each strand they differ in their ends, so there are at most 2K + 1.
  const maxHits = search.maxHits + 2 * (2 * search.errors + 1);
  return locateApproximately(shard, pattern, { ...search, maxHits }, maxHits, { kind: 'page', from });
}

/**
 * Scans for the first patterns of a batch from the position `from` on, until there are about `maxRows / 2` hits. Unless
 * the shard ends first, `next` is the start of the next range. It is not for circular records.
 */
export function approximateRange(
  shard: Shard,
  patterns: PackedStrings,
  search: ApproximateSearch,
  maxRows: number,
  from: number,
): Page<CountedColumns> {
  return locateApproximately(shard, patterns, search, maxRows, { kind: 'range', from });
}
