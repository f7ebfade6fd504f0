// Decides what becomes of each record whose spans are marked, and keeps the totals.
import { BdError } from '@bd-anchors/core-strings';
import { checkChoice, checkShare, foldProse, say } from '@bd-anchors/core-strings/internal';
import { addCuts, type CutAt, type CutRule, isBlank, keptStretches, lettersIn } from './cut-bounds';

/** How marked spans are removed from records. Give at most one of the two options. */
export interface CutOptions {
  /** Each cut shrinks to whole characters, words or lines. Default `character`. */
  cutAt?: 'character' | 'word' | 'line';
  /** Cuts nothing, and instead drops each record of which more than this fraction is marked. From 0 to below 1. */
  dropAbove?: number;
}

/** How much was read, cut and dropped. Bytes are those of the records' text, not of their files. */
export interface CutTotals {
  /** The number of records read. */
  records: number;
  /** The bytes in all records read. */
  bytes: number;
  /** The number of records that were shortened but kept. */
  cutRecords: number;
  /** The bytes cut from those records. */
  cutBytes: number;
  /** The number of records left out whole. */
  droppedRecords: number;
  /** The bytes in those records. */
  droppedBytes: number;
}

/** A record with marks. `spans` is a flat, ascending list of start and end offsets. */
export interface MarkedRecord {
  record: number;
  length: number;
  spans: number[];
}

export interface CutPlan extends CutRule, Pick<CutOptions, 'dropAbove'> {
  /** Of a span that runs from one value into the next, only parts of this many letters are cut. */
  minLength: number;
  /** Called for each record that loses something, in order. A dropped record has one span, which is all of it. */
  onRemoved?(marked: MarkedRecord, removed: number[]): void;
}

export function checkCutOptions({ cutAt, dropAbove }: CutOptions): CutOptions & { cutAt: CutAt } {
  if (dropAbove !== undefined) checkShare('dropAbove', dropAbove);
  if (dropAbove !== undefined && cutAt !== undefined)
    throw new BdError(
      'BAD_ARGUMENT',
      say`${{ option: 'cutAt' }} must be left out where whole records are dropped`,
    );
  return { cutAt: checkChoice('cutAt', cutAt ?? 'character', ['character', 'word', 'line']), dropAbove };
}

/** Clips a record's spans to each of its consecutive pieces. */
export class SpanClipper {
  #first = 0;

  constructor(private readonly spans: number[]) {}

  /** The parts of the spans that lie in `[start, end)`, counted from `start`. `start` must not fall between calls. */
  within(start: number, end: number): number[] {
    const { spans } = this;
    const parts: number[] = [];
    while (spans[this.#first + 1] <= start) this.#first += 2;
    for (let i = this.#first; spans[i] < end && start < end; i += 2)
      parts.push(Math.max(start, spans[i]) - start, Math.min(end, spans[i + 1]) - start);
    return parts;
  }
}

/** Visits the records in order: call `passes` for each, and `next` if that returns false. */
export class Cutter {
  readonly totals: Omit<CutTotals, 'bytes'> = {
    records: 0,
    cutRecords: 0,
    cutBytes: 0,
    droppedRecords: 0,
    droppedBytes: 0,
  };
  /** The number of values that cuts have left blank, in records that are kept. */
  emptiedValues = 0;
  /** The number of dropped records that were empty. */
  droppedEmpty = 0;
  #marked: MarkedRecord | undefined;

  private constructor(
    private readonly markedRecords: AsyncIterator<MarkedRecord, undefined>,
    readonly plan: CutPlan,
  ) {}

  static async start(markedRecords: AsyncIterator<MarkedRecord, undefined>, plan: CutPlan): Promise<Cutter> {
    const cutter = new Cutter(markedRecords, plan);
    await cutter.#advance();
    return cutter;
  }

  /** Skips the next `records` records and returns true, unless one of them must be cut or dropped. */
  passes(records: number): boolean {
    if (this.#marked && this.#marked.record < this.totals.records + records) return false;
    this.totals.records += records;
    return true;
  }

  /**
   * Consumes the next record, which is marked. Returns it for cutting, or undefined if its spans alone drop it. If it
   * is empty and `mayBeNull`, `cut` decides: a null is no copy of another, and stays.
   */
  async next(mayBeNull = false): Promise<MarkedRecord | undefined> {
    const marked = this.#marked as MarkedRecord;
    this.totals.records++;
    await this.#advance();
    if (marked.length === 0 && mayBeNull) return marked;
    if (this.plan.dropAbove === undefined && lettersIn(marked.spans) < marked.length) return marked;
    return this.drop(marked);
  }

  /**
   * Cuts a record whose letters are `values`, joined by line ends. Returns the stretches to keep of each value, or
   * undefined if only white space would remain, in which case the record is dropped.
   */
  cut(marked: MarkedRecord, values: Uint8Array[]): number[][] | undefined {
    if (marked.length === 0) return values.length === 0 ? [] : this.drop(marked);
    const [clipper, removed] = [new SpanClipper(marked.spans), [] as number[]];
    let [offset, emptied, hasRest] = [0, 0, false];
    const kept = values.map((value) => {
      const spans = clipper.within(offset, offset + value.length);
      const stretches = keptStretches(
        value,
        values.length > 1 ? this.#longSpans(value, spans) : spans,
        this.plan,
      );
      const isLeftBlank = isBlank(value, stretches);
      addCuts(removed, stretches, offset);
      offset += value.length + 1;
      emptied += Number(isLeftBlank && !isBlank(value));
      hasRest ||= !isLeftBlank;
      return stretches;
    });
    if (offset - 1 !== marked.length)
      throw new BdError('IO_ERROR', 'a record is not what it was at first; has the input changed?');
    if (removed.length > 0 && !hasRest) return this.drop(marked);
    this.countCuts(marked, removed);
    this.emptiedValues += emptied;
    return kept;
  }

  /** Counts a record that is left out whole. */
  drop(marked: MarkedRecord): undefined {
    this.totals.droppedRecords++;
    this.totals.droppedBytes += marked.length;
    this.droppedEmpty += Number(marked.length === 0);
    this.plan.onRemoved?.(marked, [0, marked.length]);
  }

  /** Counts a record that stays without the spans `removed`, which may be none. */
  countCuts(marked: MarkedRecord, removed: number[]): void {
    if (removed.length === 0) return;
    this.totals.cutRecords++;
    this.totals.cutBytes += lettersIn(removed);
    this.plan.onRemoved?.(marked, removed);
  }

  /** Those spans in `value` that are long enough to cut. */
  #longSpans(value: Uint8Array, spans: number[]): number[] {
    const { isProse, minLength } = this.plan;
    const isLong = (start: number, end: number): boolean =>
      isProse
        ? (start > 0 && end < value.length) ||
          foldProse(value.subarray(start, end)).letters.length >= minLength
        : end - start >= minLength;
    return spans.flatMap((start, i) =>
      i % 2 === 0 && isLong(start, spans[i + 1]) ? [start, spans[i + 1]] : [],
    );
  }

  /** Fetches the next marked record, and skips those that `dropAbove` keeps whole. */
  async #advance(): Promise<void> {
    const { dropAbove = -1 } = this.plan;
    do this.#marked = (await this.markedRecords.next()).value;
    while (this.#marked && lettersIn(this.#marked.spans) / this.#marked.length <= dropAbove);
  }
}
