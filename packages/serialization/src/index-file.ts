import type { BdIndex } from '@bd-anchors/bd-index';
import { shardOf, indexOf, type Shard } from '@bd-anchors/bd-index/internal';
import { BdError, type ProgressOptions } from '@bd-anchors/core-strings';
import { bytesOf, concat } from '@bd-anchors/core-strings/internal';
import type { RandomAccess } from './frames';
import { FileEncoder, readLayout } from './layout';

/** The bytes of an index file, in pieces. */
export function* encodeIndex(index: BdIndex, options: ProgressOptions): Generator<Uint8Array> {
  const encoder = new FileEncoder();
  yield* encoder.shard(shardOf(index, 'save'), options);
  yield* encoder.end();
}

/** Starts to read the shard of a file. Throws `UNSUPPORTED_FORMAT` if the file has several. */
export function readSingleShard(source: RandomAccess): Generator<number, Shard> {
  const { shards } = readLayout(source);
  if (shards.length === 1) return shards[0].read();
  throw new BdError(
    'UNSUPPORTED_FORMAT',
    `${source.name} has ${shards.length} shards; open it with openCollection from @bd-anchors/shards`,
  );
}

export function bytesAsSource(bytes: Uint8Array, name: string): RandomAccess {
  if (!(bytes instanceof Uint8Array))
    throw new BdError(
      'BAD_ARGUMENT',
      'a saved index must be a Uint8Array, or a path where the call takes one',
    );
  const plain = bytesOf(bytes);
  return {
    name,
    size: bytes.length,
    read: (position, length) => plain.subarray(position, position + length),
  };
}

/**
 * Returns an index as the bytes of a `.bda` file. The same text and options always give the same bytes.
 *
 * @throws BdError `BAD_ARGUMENT` if `index` is not a `BdIndex`.
 */
export function serializeIndex(index: BdIndex, options: ProgressOptions = {}): Uint8Array {
  return concat(Uint8Array, [...encodeIndex(index, options)]);
}

/**
 * Loads an index from the bytes of a `.bda` file. Every byte is checked, and nothing is sorted again. `options.name`
 * names the file in error messages; the default is "the input".
 *
 * @throws BdError `NOT_AN_INDEX`, `DAMAGED_INDEX` or `NEWER_INDEX`, or `UNSUPPORTED_FORMAT` if it has several shards.
 */
export function deserializeIndex(
  bytes: Uint8Array,
  options: ProgressOptions & { name?: string } = {},
): BdIndex {
  const steps = readSingleShard(bytesAsSource(bytes, options.name ?? 'the input'));
  for (;;) {
    const step = steps.next();
    options.onProgress?.({ phase: 'read', done: step.done ? bytes.length : step.value, total: bytes.length });
    if (step.done) return indexOf(step.value);
  }
}
