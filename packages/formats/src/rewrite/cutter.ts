// Decides what becomes of each record whose spans are marked, and keeps the totals.
import { BdError } from '@bd-anchors/core-strings';
import { checkChoice, foldProse, say } from '@bd-anchors/core-strings/internal';
import { type CutAt, type CutRule, isBlank, keptOf, lettersIn } from './cut-bounds';

export interface CutOptions {
  /** A cut shrinks to whole ones. Default `character`. */
  cutAt?: 'character' | 'word' | 'line';
  /** Cuts nothing, and drops each record of which more than this share is marked. */
  dropAbove?: number;
}

export interface CutTotals {
  records: number;
  bytes: number;
  /** Of the records that stay. */
  cutRecords: number;
  cutBytes: number;
  droppedRecords: number;
  droppedBytes: number;
}

/** `spans` are rising pairs of a start and an end. */
export interface MarkedRecord {
  record: number;
  length: number;
  spans: number[];
}

/** `minLength` is the number of letters in a marked window. */
export type CutPlan = CutOptions & CutRule & { minLength: number };

export function checkCutOptions({ cutAt, dropAbove }: CutOptions): CutOptions & { cutAt: CutAt } {
  if (dropAbove !== undefined && !(typeof dropAbove === 'number' && dropAbove >= 0 && dropAbove < 1))
    throw new BdError(
      'BAD_ARGUMENT',
      say`${{ option: 'dropAbove' }} must be a share of at least 0 and below 1, not ${dropAbove}`,
    );
  if (dropAbove !== undefined && cutAt !== undefined)
    throw new BdError(
      'BAD_ARGUMENT',
      say`${{ option: 'cutAt' }} must be left out where whole records are dropped`,
    );
  return { cutAt: checkChoice('cutAt', cutAt ?? 'character', ['character', 'word', 'line']), dropAbove };
}

/** Hands out the spans of a record for its consecutive pieces. */
export class SpanWindow {
  #first = 0;

  constructor(private readonly spans: number[]) {}

  /** The parts of the spans that lie in `[start, end)`, counted from `start`. Starts must rise from call to call. */
  within(start: number, end: number): number[] {
    const { spans } = this;
    const parts: number[] = [];
    while (spans[this.#first + 1] <= start) this.#first += 2;
    for (let i = this.#first; spans[i] < end && start < end; i += 2)
      parts.push(Math.max(start, spans[i]) - start, Math.min(end, spans[i + 1]) - start);
    return parts;
  }
}

/** Goes through the records in order. */
export class Cutter {
  readonly totals: Omit<CutTotals, 'bytes'> = {
    records: 0,
    cutRecords: 0,
    cutBytes: 0,
    droppedRecords: 0,
    droppedBytes: 0,
  };
  /** The values that cuts have left blank, in records that stay. */
  emptiedValues = 0;
  #marked: MarkedRecord | undefined;

  private constructor(
    private readonly all: AsyncIterator<MarkedRecord, undefined>,
    readonly plan: CutPlan,
  ) {}

  static async start(all: AsyncIterator<MarkedRecord, undefined>, plan: CutPlan): Promise<Cutter> {
    const cutter = new Cutter(all, plan);
    await cutter.#advance();
    return cutter;
  }

  /** Goes past the next records, if none of them is marked. */
  passes(records: number): boolean {
    if (this.#marked && this.#marked.record < this.totals.records + records) return false;
    this.totals.records += records;
    return true;
  }

  /** Goes past a record that does not pass. Gives it to be cut, or nothing if it is dropped whatever its letters are. */
  async next(): Promise<MarkedRecord | undefined> {
    const marked = this.#marked as MarkedRecord;
    this.totals.records++;
    await this.#advance();
    if (this.plan.dropAbove === undefined && lettersIn(marked.spans) < marked.length) return marked;
    this.count(marked, marked.length);
    return undefined;
  }

  /**
   * Cuts a record whose letters are `values`, joined by line ends. Gives the stretches that stay of each value, or
   * nothing if only white space would stay, and the record is dropped.
   */
  cut(marked: MarkedRecord, values: Uint8Array[]): number[][] | undefined {
    const window = new SpanWindow(marked.spans);
    let [offset, lost, emptied, hasRest] = [0, 0, 0, false];
    const kept = values.map((value) => {
      const spans = window.within(offset, offset + value.length);
      const stretches = keptOf(value, values.length > 1 ? this.#longSpans(value, spans) : spans, this.plan);
      const isLeftBlank = isBlank(value, stretches);
      offset += value.length + 1;
      lost += value.length - lettersIn(stretches);
      emptied += Number(isLeftBlank && !isBlank(value));
      hasRest ||= !isLeftBlank;
      return stretches;
    });
    if (offset - 1 !== marked.length)
      throw new BdError('IO_ERROR', 'a record is not what it was at first; has the input changed?');
    const isDropped = lost > 0 && !hasRest;
    this.count(marked, isDropped ? marked.length : lost);
    if (!isDropped) this.emptiedValues += emptied;
    return isDropped ? undefined : kept;
  }

  /** Counts a record that has lost some bytes, or all. */
  count({ length }: MarkedRecord, lost: number): void {
    const kind = lost === length ? 'dropped' : 'cut';
    this.totals[`${kind}Records`] += Number(lost > 0);
    this.totals[`${kind}Bytes`] += lost;
  }

  /** A span may run from one value into the next. Each value loses its part only if that is a window long itself. */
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

  async #advance(): Promise<void> {
    const { dropAbove = -1 } = this.plan;
    do this.#marked = (await this.all.next()).value;
    while (this.#marked && lettersIn(this.#marked.spans) / this.#marked.length <= dropAbove);
  }
}
