import type { PackedStrings } from '@bd-anchors/core-strings';
import { checkLimit, GrowingArray } from '@bd-anchors/core-strings/internal';

/**
 * A stretch of a stream of records. Record `i` is `names[i]` with `letters[offsets[i], offsets[i + 1])`.
 * Any letters before `offsets[0]` continue the last record of the batch before.
 */
export interface RecordBatch extends PackedStrings {
  names: string[];
}

export class BatchBuilder {
  #names: string[] = [];
  readonly #starts = new GrowingArray(Uint32Array);
  readonly #letters = new GrowingArray(Uint8Array);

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
    this.#letters.append(letters);
  }

  take(): RecordBatch {
    const names = this.#names;
    this.#names = [];
    this.#starts.push(this.#letters.length);
    return { names, letters: this.#letters.take(), offsets: this.#starts.take() };
  }
}

export interface BatchLimits {
  /** A batch ends with the record that brings it to this many letters, or records. */
  letters: number;
  records: number;
  /** A longer record is refused. */
  recordLength: number;
}

/** The same records in batches that each hold whole records. `name` names the input in errors. */
export async function* wholeRecords(
  batches: AsyncIterable<RecordBatch>,
  name: string,
  limits: BatchLimits,
): AsyncGenerator<RecordBatch> {
  const builder = new BatchBuilder();
  const what = `letters in a record of ${name}`;
  let recordLength = 0;
  const append = (letters: Uint8Array): void => {
    checkLimit(what, (recordLength += letters.length), limits.recordLength);
    builder.append(letters);
  };
  for await (const { names, letters, offsets } of batches) {
    append(letters.subarray(0, offsets[0]));
    for (let i = 0; i < names.length; i++) {
      if (builder.letters >= limits.letters || builder.records >= limits.records) yield builder.take();
      builder.startRecord(names[i]);
      recordLength = 0;
      append(letters.subarray(offsets[i], offsets[i + 1]));
    }
  }
  if (builder.records > 0) yield builder.take();
}
