import { toBytes } from '@bd-anchors/core-strings';
import { GrowingArray } from '@bd-anchors/core-strings/internal';
import { hasSignature, peek } from '../byte-stream';
import { isZstd } from '../unpack';
import { fileChunks } from './files';
import type { ListedFile } from './walk';

export type Compression = 'gzip' | 'zstd' | undefined;
type Pieces<Piece> = Iterable<Piece> | AsyncIterable<Piece>;

/** Each frame of zstd is compressed alone. */
const FRAME_BYTES = 2 ** 22;
const ZSTD_LEVEL = 3;

export function compressionNamedBy(path: string): Compression {
  return /\.b?gz$/i.test(path) ? 'gzip' : /\.zst$/i.test(path) ? 'zstd' : undefined;
}

/** By the file's content. */
export async function compressionOf(path: string): Promise<Compression> {
  const { head, chunks } = await peek(fileChunks(path), 4);
  await chunks.return?.();
  return hasSignature(head, '\x1f\x8b') ? 'gzip' : isZstd(head) ? 'zstd' : undefined;
}

async function* gzipped(pieces: Pieces<string | Uint8Array>): AsyncGenerator<Uint8Array> {
  const [{ Readable }, { createGzip }] = await Promise.all([import('node:stream'), import('node:zlib')]);
  const [source, gzip] = [Readable.from(pieces), createGzip()];
  yield* source.on('error', (error) => gzip.destroy(error)).pipe(gzip);
}

async function* zstdFrames(pieces: Pieces<string | Uint8Array>): AsyncGenerator<Uint8Array> {
  const zstd = await (await import('@hpcc-js/wasm-zstd')).Zstd.load();
  const frame = new GrowingArray(Uint8Array);
  for await (const piece of pieces) {
    if (frame.length >= FRAME_BYTES) yield zstd.compress(frame.take(), ZSTD_LEVEL);
    frame.append(toBytes(piece));
  }
  yield zstd.compress(frame.take(), ZSTD_LEVEL);
}

export function compressed<Given extends Pieces<string | Uint8Array>>(
  pieces: Given,
  compression: Compression,
): Given | AsyncGenerator<Uint8Array> {
  return compression ? { gzip: gzipped, zstd: zstdFrames }[compression](pieces) : pieces;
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
