import { toBytes } from '@bd-anchors/core-strings';
import { concat, GrowingArray } from '@bd-anchors/core-strings/internal';
import { hasSignature, peek, stringBytes } from '../byte-stream';
import { isBgzf, isZstd } from '../unpack';
import { fileChunks } from './files';
import type { ListedFile } from './walk';

export type Compression = 'gzip' | 'bgzf' | 'zstd' | undefined;
type Pieces = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Each frame of zstd is compressed alone. */
const FRAME_BYTES = 2 ** 22;
/**
 * BGZF, as section 4.1 of the SAM specification has it: gzip members that state their size, and an empty one at the end.
 * A block holds as much as bgzip puts in one, which fits in 64 KiB even if it does not shrink.
 */
const BGZF = { blockBytes: 0xff00, header: '\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0', sizeOffset: 16 };
/** Blocks that are with zlib's threads at once. */
const BLOCKS_IN_FLIGHT = 8;

export function compressionNamedBy(path: string): Compression {
  if (/\.bgzf?$/i.test(path)) return 'bgzf';
  return /\.gz$/i.test(path) ? 'gzip' : /\.zst$/i.test(path) ? 'zstd' : undefined;
}

/** By the file's content. */
export async function compressionOf(path: string): Promise<Compression> {
  const { head, chunks } = await peek(fileChunks(path), BGZF.header.length);
  await chunks.return?.();
  if (hasSignature(head, '\x1f\x8b')) return isBgzf(head) ? 'bgzf' : 'gzip';
  return isZstd(head) ? 'zstd' : undefined;
}

/** The same bytes in blocks of `size`, and then the rest if there is any. */
async function* inBlocks(pieces: Pieces, size: number): AsyncGenerator<Uint8Array> {
  const block = new GrowingArray(Uint8Array);
  for await (const piece of pieces) {
    for (let bytes = toBytes(piece); bytes.length > 0;) {
      const wanted = size - block.length;
      block.append(bytes.subarray(0, wanted));
      bytes = bytes.subarray(wanted);
      if (block.length === size) yield block.take();
    }
  }
  if (block.length > 0) yield block.take();
}

async function* gzipped(pieces: Pieces): AsyncGenerator<Uint8Array> {
  const [{ Readable }, { createGzip }] = await Promise.all([import('node:stream'), import('node:zlib')]);
  const [source, gzip] = [Readable.from(pieces), createGzip()];
  yield* source.on('error', (error) => gzip.destroy(error)).pipe(gzip);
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
  const packing: Promise<Uint8Array>[] = [];
  for await (const bytes of inBlocks(pieces, BGZF.blockBytes))
    if (packing.push(pack(bytes)) === BLOCKS_IN_FLIGHT) yield await (packing.shift() as Promise<Uint8Array>);
  yield* await Promise.all([...packing, pack(new Uint8Array(0))]);
}

async function* zstdFrames(pieces: Pieces): AsyncGenerator<Uint8Array> {
  const compress = await (await import('../zstd/encoder')).loadZstd();
  let isEmpty = true;
  for await (const bytes of inBlocks(pieces, FRAME_BYTES)) {
    isEmpty = false;
    yield compress(bytes);
  }
  if (isEmpty) yield compress(new Uint8Array(0));
}

export function compressed<Given extends Pieces>(
  pieces: Given,
  compression: Compression,
): Given | AsyncGenerator<Uint8Array> {
  return compression ? { gzip: gzipped, bgzf: bgzfBlocks, zstd: zstdFrames }[compression](pieces) : pieces;
}

/** About the letters that a compressed byte holds. */
const PACKING = 4;

/** A guess at the letters in some files, unless one is a pipe. */
export function expectedLetters(files: ListedFile[]): number | undefined {
  if (files.some(({ size }) => size === undefined)) return undefined;
  return files.reduce(
    (sum, { path, size = 0 }) =>
      sum + size * (compressionNamedBy(path) || path.endsWith('.parquet') ? PACKING : 1),
    0,
  );
}
