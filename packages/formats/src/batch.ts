import { LIMITS, type PackedStrings } from '@bd-anchors/core-strings';
import { checkLimit, GrowingArray } from '@bd-anchors/core-strings/internal';

/**
 * A stretch of a stream of records. Record `i` is `names[i]` with `letters[offsets[i], offsets[i + 1])`.
 * Any letters before `offsets[0]` continue the last record of the batch before.
 */
export interface RecordBatch extends PackedStrings {
  /** The names of the records that start in this batch. */
  names: string[];
  /** The quality string of each record, if the input is FASTQ and the option `qualities` is set. */
  qualities?: string[];
}

const MAX_EXPECTED_LETTERS = 2 ** 25;

export class BatchBuilder {
  #names: string[] = [];
  readonly #starts = new GrowingArray(Uint32Array);
  readonly #letters = new GrowingArray(Uint8Array);
  #expectedLetters = 0;

  get records(): number {
    return this.#names.length;
  }

  get letters(): number {
    return this.#letters.length;
  }

  startRecord(name: string): void {
    this.#names.push(name);
    this.#starts.push(this.#letters.length);
  }

  append(letters: Uint8Array): void {
    // Reserve about the size of the last batch, because growing to it would copy the letters twice more.
    if (this.#letters.length === 0) this.#letters.reserve(this.#expectedLetters);
    this.#letters.append(letters);
  }

  /** Reserves space for `letters` more letters. Pages that stay untouched take no memory. */
  reserve(letters: number): void {
    this.#letters.reserve(letters);
  }

  addBatch({ names, letters, offsets }: RecordBatch): void {
    names.forEach((name, i) => {
      this.#names.push(name);
      this.#starts.push(this.#letters.length + offsets[i]);
    });
    this.append(letters);
  }

  /** Removes and returns all records but the last, which stays so that it can be continued. */
  takeAllButLast(): RecordBatch {
    const { names, letters, offsets } = this.take();
    const last = names.length - 1;
    this.startRecord(names[last]);
    this.append(letters.subarray(offsets[last]));
    return {
      names: names.slice(0, last),
      letters: letters.subarray(0, offsets[last]),
      offsets: offsets.subarray(0, last + 1),
    };
  }

  take(): RecordBatch {
    const names = this.#names;
    this.#names = [];
    this.#starts.push(this.#letters.length);
    const letters = this.#letters.take();
    this.#expectedLetters = Math.min(letters.length + (letters.length >> 4), MAX_EXPECTED_LETTERS);
    return { names, letters, offsets: this.#starts.take() };
  }
}

/** A batch of whole records ends soon after this size. It is large, since short patterns cost one scan per batch. */
export const WHOLE_BATCH = { letters: 2 ** 24, records: 2 ** 17 };

const LONG_RECORD = { least: 2 ** 22, most: 2 ** 28 };

/**
 * Regroups batches so that no record spans two. `name` names the input in errors. `inputBytes` is the input's size, or
 * 0 if that is unknown.
 */
export async function* wholeRecords(
  batches: AsyncIterable<RecordBatch>,
  name: string,
  signal?: AbortSignal,
  inputBytes = 0,
): AsyncGenerator<RecordBatch> {
  const builder = new BatchBuilder();
  const what = `letters in a record of ${name}`;
  let recordLength = 0;
  for await (const batch of batches) {
    signal?.throwIfAborted();
    batch.offsets.forEach((end, i) => {
      recordLength = i === 0 ? recordLength + end : end - batch.offsets[i - 1];
      checkLimit(what, recordLength, LIMITS.patternLength);
    });
    // Growing to the size of a chromosome would copy it three times over.
    if (recordLength >= LONG_RECORD.least)
      builder.reserve(Math.min(inputBytes, LONG_RECORD.most) - builder.letters);
    builder.addBatch(batch);
    const isFull = builder.letters >= WHOLE_BATCH.letters || builder.records > WHOLE_BATCH.records;
    if (isFull && builder.records > 1) yield builder.takeAllButLast();
  }
  if (builder.records > 0) yield builder.take();
}
