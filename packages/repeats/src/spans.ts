// Turns marked windows into spans of records.
import { type FoldedProse, GrowingArray, GrowingTable } from '@bd-anchors/core-strings/internal';

/** Repeated spans as parallel columns, merged where they overlap or touch, and sorted by record and start. */
export interface RepeatColumns {
  /** The record's number, from 0. */
  record: Uint32Array;
  /** The record's name. */
  name: string[];
  /** The record's length in bytes, as it was given. */
  recordLength: Uint32Array;
  /** The span's first byte in the record, from 0. */
  start: Uint32Array;
  /** The span's end, which is exclusive. */
  end: Uint32Array;
}

/** Appends a span to sorted pairs of a start and an end, and merges it with the last if they overlap or touch. */
function addSpan(spans: GrowingArray<Uint32Array>, start: number, end: number): void {
  const last = spans.length > 0 ? spans.pop() : -1;
  if (last >= 0 && last < start) spans.push(last);
  if (last < start) spans.push(start);
  spans.push(Math.max(last, end));
}

/** The union of two sorted lists of spans. */
export function unite(first?: Uint32Array, second?: Uint32Array): Uint32Array | undefined {
  if (!first || !second) return first ?? second;
  const united = new GrowingArray(Uint32Array);
  for (let [i, j] = [0, 0]; i < first.length || j < second.length;) {
    if (j === second.length || first[i] < second[j]) addSpan(united, first[i++], first[i++]);
    else addSpan(united, second[j++], second[j++]);
  }
  return united.view();
}

/** Splits the stretches of marked windows among the records, which it visits in order. */
export class SpanCursor {
  #next: [from: number, to: number] | undefined;
  readonly #spans = new GrowingArray(Uint32Array);

  constructor(
    private readonly stretches: Iterator<[from: number, to: number], undefined>,
    private readonly windowLength: number,
    private position: number,
  ) {
    this.#next = stretches.next().value;
  }

  /** The starts and ends of the spans of the next record, which has `length` letters. Valid until the next call. */
  spansOfNext(length: number): Uint32Array | undefined {
    const first = this.position;
    const end = (this.position += length);
    this.#spans.length = 0;
    while (this.#next && this.#next[0] < end && length > 0) {
      const [from, to] = this.#next;
      addSpan(this.#spans, from - first, Math.min(to, end) - 1 + this.windowLength - first);
      this.#next = to > end ? [end, to] : this.stretches.next().value;
    }
    return this.#spans.length > 0 ? this.#spans.view() : undefined;
  }
}

/**
 * When a span of prose is extended over the punctuation at the ends of its record: only if it covers all letters
 * (`whole`), or at each end whose outermost letter it covers (`either end`).
 */
export type PunctuationRule = 'whole' | 'either end';

/**
 * Maps spans of folded prose to offsets in the original. The record has `letters` folded and `bytes` original bytes.
 */
export function inOriginal(
  spans: Uint32Array,
  pieces: Iterable<FoldedProse>,
  { letters, bytes, reach }: { letters: number; bytes: number; reach?: PunctuationRule },
): Uint32Array {
  const mapped = new GrowingArray(Uint32Array);
  let [next, position, start] = [0, 0, 0];
  for (const { starts, ends } of pieces) {
    for (let at; next < spans.length && (at = spans[next] - (next & 1) - position) < starts.length; next++) {
      if (next & 1) addSpan(mapped, start, ends[at]);
      else start = starts[at];
    }
    position += starts.length;
  }
  const bounds = mapped.view();
  if (reach === 'either end' || (reach === 'whole' && spans[1] - spans[0] === letters)) {
    if (spans[0] === 0) bounds[0] = 0;
    if (spans.at(-1) === letters) bounds[bounds.length - 1] = bytes;
  }
  return bounds;
}

export class RepeatColumnsBuilder {
  readonly #names: string[] = [];
  readonly #table = new GrowingTable({
    record: Uint32Array,
    recordLength: Uint32Array,
    start: Uint32Array,
    end: Uint32Array,
  });

  get rows(): number {
    return this.#names.length;
  }

  add(record: number, name: string, recordLength: number, start: number, end: number): void {
    const { columns } = this.#table;
    this.#names.push(name);
    columns.record.push(record);
    columns.recordLength.push(recordLength);
    columns.start.push(start);
    columns.end.push(end);
  }

  take(): RepeatColumns {
    return { ...this.#table.take(), name: this.#names.splice(0) };
  }
}
