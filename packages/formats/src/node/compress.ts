// Compresses output as gzip, BGZF or zstd.
import { bytesOf, concat, inBlocks, inOrder, type Pieces } from '@bd-anchors/core-strings/internal';
import { hasSignature, peek, stringBytes } from '../bytes/byte-stream';
import { isBgzf, isZstd } from '../bytes/unpack';
import { fileChunks } from './files';
import type { ListedFile } from './walk';

export type Compression = 'gzip' | 'bgzf' | 'zstd' | undefined;

/** The input bytes in a zstd frame. Each frame is compressed independently. */
const FRAME_BYTES = 2 ** 22;
/**
 * BGZF (section 4.1 of the SAM specification): gzip members that state their size, and an empty one at the end. A block
 * holds as much as bgzip puts in one, which fits in 64 KiB even if it does not shrink.
 */
const BGZF = { blockBytes: 0xff00, header: '\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0', sizeOffset: 16 };
/** Gzip blocks are deflated in parallel into one member. Each uses the end of the block before as its dictionary. */
const GZIP = {
  blockBytes: 2 ** 18,
  windowBytes: 2 ** 15,
  header: '\x1f\x8b\x08\0\0\0\0\0\0\x03',
  lastBlock: [3, 0],
};
/** The number of blocks that zlib's threads are given at once. */
const BLOCKS_IN_FLIGHT = 8;

export function compressionNamedBy(path: string): Compression {
  if (/\.bgzf?$/i.test(path)) return 'bgzf';
  return /\.gz$/i.test(path) ? 'gzip' : /\.zst$/i.test(path) ? 'zstd' : undefined;
}

/** Detects a file's compression from its content. */
export async function compressionOf(path: string): Promise<Compression> {
  const { head, chunks } = await peek(fileChunks(path), BGZF.header.length);
  await chunks.return?.();
  if (hasSignature(head, '\x1f\x8b')) return isBgzf(head) ? 'bgzf' : 'gzip';
  return isZstd(head) ? 'zstd' : undefined;
}

/** Compresses to gzip (RFC 1952). A flush ends each block on a byte boundary, so that blocks can be concatenated. */
async function* gzipped(pieces: Pieces): AsyncGenerator<Uint8Array> {
  const [{ promisify }, zlib] = await Promise.all([import('node:util'), import('node:zlib')]);
  const deflate = promisify(zlib.deflateRaw);
  const header = [stringBytes(GZIP.header)];
  let [checksum, size] = [0, 0];
  let dictionary: Uint8Array | undefined;
  function pack(bytes: Uint8Array): Promise<Uint8Array> {
    const options = { dictionary, finishFlush: zlib.constants.Z_SYNC_FLUSH, chunkSize: GZIP.blockBytes };
    [checksum, size, dictionary] = [
      zlib.crc32(bytes, checksum),
      size + bytes.length,
      bytes.subarray(-GZIP.windowBytes),
    ];
    return deflate(bytes, options);
  }
  // The header waits for the first block, so that bad input produces no output.
  for await (const block of inOrder(
    inBlocks(pieces, () => new Uint8Array(GZIP.blockBytes)),
    BLOCKS_IN_FLIGHT,
    pack,
  ))
    yield* [...header.splice(0), block];
  yield concat(Uint8Array, [...header, GZIP.lastBlock, bytesOf(Uint32Array.of(checksum, size))]);
}

async function* bgzfBlocks(pieces: Pieces): AsyncGenerator<Uint8Array> {
  const [{ promisify }, zlib] = await Promise.all([import('node:util'), import('node:zlib')]);
  const gzip = promisify(zlib.gzip);
  const pack = async (bytes: Uint8Array): Promise<Uint8Array> => {
    // zlib's own header has ten bytes.
    const block = concat(Uint8Array, [
      stringBytes(BGZF.header),
      [0, 0],
      (await gzip(bytes, { chunkSize: 2 ** 16 })).subarray(10),
    ]);
    new DataView(block.buffer).setUint16(BGZF.sizeOffset, block.length - 1, true);
    return block;
  };
  yield* inOrder(
    inBlocks(pieces, () => new Uint8Array(BGZF.blockBytes)),
    BLOCKS_IN_FLIGHT,
    pack,
  );
  yield await pack(new Uint8Array(0));
}

export async function compressZstdFrame(bytes: Uint8Array): Promise<Uint8Array> {
  return (await (await import('../zstd/encoder')).loadZstd())(bytes);
}

/** Compresses to zstd frames. `compress` is given up to `width` frames at once. */
export async function* zstdFrames(
  pieces: Pieces,
  compress = compressZstdFrame,
  width = 1,
): AsyncGenerator<Uint8Array> {
  let isEmpty = true;
  for await (const frame of inOrder(
    inBlocks(pieces, () => new Uint8Array(FRAME_BYTES)),
    width,
    compress,
  )) {
    isEmpty = false;
    yield frame;
  }
  if (isEmpty) yield await compress(new Uint8Array(0));
}

export function compressed<Source extends Pieces>(
  pieces: Source,
  compression: Compression,
): Source | AsyncGenerator<Uint8Array> {
  return compression ? { gzip: gzipped, bgzf: bgzfBlocks, zstd: zstdFrames }[compression](pieces) : pieces;
}

/** A rough number of letters per compressed byte. */
const COMPRESSION_RATIO = 4;

/** Estimates the number of letters in some files. Returns undefined if one of them is a pipe. */
export function expectedLetters(files: ListedFile[]): number | undefined {
  if (files.some(({ size }) => size === undefined)) return undefined;
  return files.reduce(
    (sum, { path, size = 0 }) =>
      sum + size * (compressionNamedBy(path) || path.endsWith('.parquet') ? COMPRESSION_RATIO : 1),
    0,
  );
}
