import { BdError, compareBytes, type ProgressOptions } from '@bd-anchors/core-strings';
import { bytesOf } from '@bd-anchors/core-strings/internal';
import { ARRAY_NAMES } from './shape';
import type { Shard } from './shard';
import { ShardBuilder } from './shard-builder';

function same(a: Uint8Array | Uint32Array, b: Uint8Array | Uint32Array): boolean {
  return compareBytes(bytesOf(a), bytesOf(b)) === 0;
}

/** Builds the index of the shard's text again, and refuses the shard if it differs. */
export function verifyShard(shard: Shard, { onProgress }: ProgressOptions): void {
  const builder = new ShardBuilder({ ...shard.parameters, onProgress });
  const starts = shard.storedArray('recordStarts');
  for (let record = 0; record < shard.shape.records; record++) {
    builder.startRecord('');
    builder.append(shard.storedText().subarray(starts[record], starts[record + 1]));
  }
  const rebuilt = builder.finish();
  const wrong = same(rebuilt.storedText(), shard.storedText())
    ? ARRAY_NAMES.find((name) => !same(rebuilt.storedArray(name), shard.storedArray(name)))
    : 'text';
  if (wrong)
    throw new BdError('DAMAGED_INDEX', `the index's ${wrong} array does not fit the rest; build it again`);
}
