import { bytesOf } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import type { Spooled } from '@bd-anchors/repeats/internal';

/** Keeps a stream of records in temporary storage, so that it can be read again. */
export class BatchSpool {
  constructor(private readonly list: Spooled) {}

  /** Passes the batches on, and keeps a copy of each. */
  async *record(batches: AsyncIterable<RecordBatch>): AsyncGenerator<RecordBatch> {
    for await (const batch of batches) {
      const { names, offsets, letters } = batch;
      for (const piece of [Buffer.from(JSON.stringify(names)), bytesOf(offsets), letters])
        this.list.append(piece);
      yield batch;
    }
  }

  async *replay(): AsyncGenerator<RecordBatch> {
    const pieces: Uint8Array[] = [];
    for (const piece of this.list.pieces()) {
      if (pieces.push(new Uint8Array(piece)) < 3) continue;
      const [names, offsets, letters] = pieces.splice(0);
      yield {
        names: JSON.parse(new TextDecoder().decode(names)) as string[],
        offsets: new Uint32Array(offsets.buffer),
        letters,
      };
    }
  }
}
