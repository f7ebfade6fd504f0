import type { BdIndex } from '@bd-anchors/bd-index';
import { imageOf, indexFromImage } from '@bd-anchors/bd-index/internal';
import { BdError, type ProgressOptions } from '@bd-anchors/core-strings';
import { bytesOf, concat } from '@bd-anchors/core-strings/internal';
import { checksum } from './codecs';
import { FrameReader, FrameWriter, type RandomAccess } from './frames';
import { headerFields, readHeader } from './header';
import { readShard, writeShard } from './shard';

/** Each shard's checksums start afresh, so that it can be read or copied alone. The trailer's ties them up. */
function trailerSeed(lastChecksums: number[]): number {
  return checksum(bytesOf(Uint32Array.from(lastChecksums)), 0);
}

/** The bytes of an index file, in pieces. */
export function* encodeIndex(index: BdIndex, { onProgress }: ProgressOptions): Generator<Uint8Array> {
  const image = imageOf(index);
  const [header, shard] = [new FrameWriter(), new FrameWriter()];
  yield* header.map(headerFields(image.parameters));
  yield* writeShard(shard, image, (done, total) => onProgress?.({ phase: 'write', done, total }));
  yield* new FrameWriter(trailerSeed([header.chain, shard.chain])).map({ shards: 1 });
}

/** Reads an index file, and pauses after each chunk. */
export function* decodeIndex(
  source: RandomAccess,
  { onProgress }: ProgressOptions,
): Generator<void, BdIndex> {
  const header = new FrameReader(source);
  const parameters = readHeader(header);
  const shard = new FrameReader(source, header.position);
  const steps = readShard(shard, shard.map(), parameters);
  let step = steps.next();
  for (; !step.done; step = steps.next())
    yield onProgress?.({ phase: 'read', done: shard.position, total: source.size });
  const trailer = new FrameReader(source, shard.position);
  trailer.chain = trailerSeed([header.chain, shard.chain]);
  if (trailer.map().shards !== 1) throw trailer.damaged('its trailer is wrong');
  if (trailer.remaining > 0) throw trailer.damaged('bytes follow its end');
  onProgress?.({ phase: 'read', done: source.size, total: source.size });
  return indexFromImage(step.value);
}

/** The bytes of the index's file. The same text and options always give the same bytes. */
export function serializeIndex(index: BdIndex, options: ProgressOptions = {}): Uint8Array {
  return concat(Uint8Array, [...encodeIndex(index, options)]);
}

/** The index in a file's bytes. Every byte is checked, and nothing is sorted. `name` is for error messages. */
export function deserializeIndex(
  bytes: Uint8Array,
  options: ProgressOptions & { name?: string } = {},
): BdIndex {
  if (!(bytes instanceof Uint8Array)) throw new BdError('BAD_ARGUMENT', 'a saved index must be a Uint8Array');
  const plain = bytesOf(bytes);
  const read = (position: number, length: number): Uint8Array => plain.subarray(position, position + length);
  const steps = decodeIndex({ name: options.name ?? 'the input', size: bytes.length, read }, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
