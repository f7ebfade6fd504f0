import { BdError, compareBytes, type ProgressOptions } from '@bd-anchors/core-strings';
import {
  ARRAY_NAMES,
  CHUNK_BYTES,
  chunksOf,
  DERIVED_NAMES,
  SECTION_BYTES,
  SECTION_NAMES,
  type SectionName,
} from '../storage/shape';
import type { Shard } from '../storage/shard';
import { ShardBuilder } from './shard-builder';

function damagedSection(name: SectionName): BdError {
  return new BdError('DAMAGED_INDEX', `the index's ${name} array does not fit the rest; build it again`);
}

/** Adds all records of a shard to a builder. */
export function addRecordsOf(
  shard: Shard,
  builder: ShardBuilder,
  nameOf: (record: number) => string,
): ShardBuilder {
  for (let record = 0; record < shard.shape.records; record++) {
    const [start, end] = shard.originalSpan(record);
    builder.startRecord(nameOf(record));
    for (let from = start; from < end; from += CHUNK_BYTES)
      builder.append(shard.readOriginal(from, Math.min(from + CHUNK_BYTES, end)));
  }
  return builder;
}

/** Reads every page of a shard that is searched in place, and so checks it, as loading the shard would. */
export function checkPages(shard: Shard): void {
  const [sections, { shape }] = [shard.sections(), shard];
  shard.prepareScan('index');
  for (const name of SECTION_NAMES) for (const chunk of chunksOf(name, shape)) sections.read(name, ...chunk);
  let last = 0;
  for (const chunk of chunksOf('nameStarts', shape)) {
    for (const start of new Uint32Array(sections.read('nameStarts', ...chunk).slice().buffer)) {
      if (start < last || start > shape.nameBytes) throw damagedSection('nameStarts');
      last = start;
    }
  }
}

/** Rebuilds the index from the shard's text, and throws `DAMAGED_INDEX` if the shard differs. */
export function verifyShard(shard: Shard, { onProgress }: ProgressOptions): void {
  const { isPacked, lightLimit, anchors } = shard.shape;
  const builder = new ShardBuilder(
    { ...shard.parameters, onProgress },
    { keepsBytes: !isPacked, lightLimit },
  );
  const rebuilt = addRecordsOf(shard, builder, () => '').finish();
  if (rebuilt.shape.anchors !== anchors) throw damagedSection(shard.shape.buckets ? 'keyTable' : 'positions');
  const [stored, expected] = [shard.sections(), rebuilt.sections()];
  for (const name of [...ARRAY_NAMES, ...DERIVED_NAMES]) {
    if (SECTION_BYTES[name](shard.shape) !== SECTION_BYTES[name](rebuilt.shape)) throw damagedSection(name);
    for (const chunk of chunksOf(name, shard.shape))
      if (compareBytes(stored.read(name, ...chunk), expected.read(name, ...chunk)) !== 0)
        throw damagedSection(name);
  }
}
