import type { IndexInfo } from '@bd-anchors/bd-index';
import {
  originalLength,
  originalStartsName,
  indexBytes,
  type IndexParameters,
  type Shape,
  type Shard,
} from '@bd-anchors/bd-index/internal';
import { checkInteger, checkLimit } from '@bd-anchors/core-strings/internal';
import { type Catalog, catalogInMemory } from '@bd-anchors/serialization/internal/portable';

/** The parameters of a collection, and its sizes summed over all shards. */
export interface CollectionInfo extends IndexInfo {
  /** The number of shards. */
  shards: number;
}

const MAX_RECORDS = 2 ** 32 - 1;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function describe(parameters: IndexParameters, shapes: Shape[]): Readonly<CollectionInfo> {
  const totals = { records: 0, letters: 0, runs: 0, indexBytes: 0, anchors: 0 };
  for (const shape of shapes) {
    for (const size of ['records', 'runs', 'anchors'] as const) totals[size] += shape[size];
    totals.letters += originalLength(shape);
    totals.indexBytes += indexBytes(shape);
  }
  checkLimit('records in a collection', totals.records, MAX_RECORDS);
  const { alphabet, minLength, scheme, reduce, order, proseFolding = 1 } = parameters;
  const sampling = {
    alphabet,
    minLength,
    scheme,
    reduce,
    ...(order && { order: order.slice() }),
    ...(proseFolding > 1 && { proseFolding }),
  };
  return Object.freeze({ ...sampling, ...totals, shards: shapes.length });
}

/** The names and lengths of the records of all shards. Records are numbered from 0 across the whole collection. */
export class Catalogs {
  readonly info: Readonly<CollectionInfo>;
  /** The number of each shard's first record. */
  readonly firstRecords: number[];

  constructor(
    readonly parameters: IndexParameters,
    public shards: Catalog[],
  ) {
    let records = 0;
    this.firstRecords = shards.map(({ shape }) => (records += shape.records) - shape.records);
    this.info = describe(
      parameters,
      shards.map(({ shape }) => shape),
    );
  }

  /** Finds the shard that holds a record, and the record's number within that shard. */
  find(record: number): [shard: number, inShard: number] {
    checkInteger('record', record, 0, this.info.records - 1);
    let [low, high] = [0, this.shards.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.firstRecords[middle] <= record) low = middle;
      else high = middle;
    }
    return [low, record - this.firstRecords[low]];
  }

  name(record: number): string {
    return decoder.decode(this.nameBytes(record));
  }

  /** The name of a record, in UTF-8. */
  nameBytes(record: number): Uint8Array {
    const [shard, inShard] = this.find(record);
    return this.shards[shard].name(inShard);
  }

  length(record: number): number {
    const [shard, inShard] = this.find(record);
    return this.shards[shard].length(inShard);
  }
}

export function catalogOf(shard: Shard): Catalog {
  return catalogInMemory(shard.shape, shard.names, shard.recordStarts(originalStartsName(shard.shape)));
}
