// What becomes of each record whose spans are marked.
import { BdError } from '@bd-anchors/core-strings';
import { checkChoice, concat } from '@bd-anchors/core-strings/internal';

const LF = 0x0a;
const CUT_AT = ['character', 'word', 'line'] as const;
export type CutAt = (typeof CUT_AT)[number];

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

export function checkCutOptions({ cutAt, dropAbove }: CutOptions): CutOptions & { cutAt: CutAt } {
  if (dropAbove !== undefined && !(typeof dropAbove === 'number' && dropAbove >= 0 && dropAbove < 1))
    throw new BdError(
      'BAD_ARGUMENT',
      `dropAbove must be a share of at least 0 and below 1, not ${dropAbove}`,
    );
  if (dropAbove !== undefined && cutAt !== undefined)
    throw new BdError('BAD_ARGUMENT', 'cutAt must be left out where whole records are dropped');
  return { cutAt: checkChoice('cutAt', cutAt ?? 'character', CUT_AT), dropAbove };
}

function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

/** Whether a cut may start at a place within some letters. It may end there too, and before the space after a word. */
export function mayCutFrom(letters: Uint8Array, at: number, cutAt: CutAt): boolean {
  return cutAt === 'character'
    ? (letters[at] & 0xc0) !== 0x80
    : cutAt === 'word'
      ? isSpace(letters[at - 1])
      : letters[at - 1] === LF;
}

/**
 * The stretches that stay of some letters, as pairs. The letters lie at `offset` in their record, and a cut may reach to
 * either end of them. `first` is the place in `spans` from which they matter.
 */
export function keptOf(
  letters: Uint8Array,
  offset: number,
  spans: number[],
  cutAt: CutAt,
  first = 0,
): number[] {
  const { length } = letters;
  const kept = [0];
  for (let i = first; i < spans.length && spans[i] < offset + length; i += 2) {
    let [start, end] = [Math.max(0, spans[i] - offset), Math.min(length, spans[i + 1] - offset)];
    while (start > 0 && start < end && !mayCutFrom(letters, start, cutAt)) start++;
    while (
      start < end &&
      end < length &&
      !mayCutFrom(letters, end, cutAt) &&
      !(cutAt === 'word' && isSpace(letters[end]))
    )
      end--;
    if (start < end) kept.push(start, end);
  }
  return [...kept, length];
}

export function pick(bytes: Uint8Array, pairs: number[]): Uint8Array {
  return concat(
    Uint8Array,
    pairs.flatMap((from, i) => (i % 2 ? [] : [bytes.subarray(from, pairs[i + 1])])),
  );
}

export function lettersIn(pairs: number[]): number {
  return pairs.reduce((sum, bound, i) => sum + (i % 2 ? bound : -bound), 0);
}

/** Goes through the records in order, and keeps the totals. */
export class Cutter {
  readonly totals: Omit<CutTotals, 'bytes'> = {
    records: 0,
    cutRecords: 0,
    cutBytes: 0,
    droppedRecords: 0,
    droppedBytes: 0,
  };
  readonly cutAt: CutAt;
  #marked: MarkedRecord | undefined;

  private constructor(
    private readonly all: AsyncIterator<MarkedRecord, undefined>,
    private readonly options: CutOptions & { cutAt: CutAt },
  ) {
    this.cutAt = options.cutAt;
  }

  static async start(
    all: AsyncIterator<MarkedRecord, undefined>,
    options: CutOptions & { cutAt: CutAt },
  ): Promise<Cutter> {
    const cutter = new Cutter(all, options);
    await cutter.#advance();
    return cutter;
  }

  /** Whether the next record is dropped, whatever its letters are. */
  get dropsNext(): boolean {
    const marked = this.#marked;
    return (
      marked?.record === this.totals.records &&
      (this.options.dropAbove !== undefined || lettersIn(marked.spans) === marked.length)
    );
  }

  /** Goes past the next records, if nothing happens to any of them. */
  passes(records: number): boolean {
    if (this.#marked && this.#marked.record < this.totals.records + records) return false;
    this.totals.records += records;
    return true;
  }

  /** Goes past a record that does not pass. Gives what is to be cut from it, or nothing if it is dropped. */
  async next(): Promise<MarkedRecord | undefined> {
    const [marked, isDropped] = [this.#marked as MarkedRecord, this.dropsNext];
    this.totals.records++;
    await this.#advance();
    if (!isDropped) return marked;
    this.count(marked, marked.length);
    return undefined;
  }

  /** Counts a record that has lost some bytes, or all. */
  count({ length }: MarkedRecord, lost: number): void {
    const kind = lost === length ? 'dropped' : 'cut';
    this.totals[`${kind}Records`] += Number(lost > 0);
    this.totals[`${kind}Bytes`] += lost;
  }

  async #advance(): Promise<void> {
    const { dropAbove = -1 } = this.options;
    do this.#marked = (await this.all.next()).value;
    while (this.#marked && lettersIn(this.#marked.spans) / this.#marked.length <= dropAbove);
  }
}
