import type { Pieces } from '@bd-anchors/core-strings/internal';
import { compressed, type Compression, compressZstdFrame, zstdFrames } from '@bd-anchors/formats/internal';
import { Pool } from './pool';
import { checkResources, type ResourceOptions } from '../resources/resources';
import { runJobOn } from './thread-jobs';

/** This many compressing threads keep up with any search. */
const MAX_THREADS = 8;
/** The memory that a limit must leave for each thread. */
const THREAD_BYTES = 2 ** 28;

async function* zstdOn(pool: Pool, pieces: Pieces): AsyncGenerator<Uint8Array> {
  let frames = 0;
  // An output of one frame starts no thread.
  const compress = (bytes: Uint8Array): Promise<Uint8Array> =>
    frames++ === 0 ? compressZstdFrame(bytes) : runJobOn(pool, 'compressZstdFrame', () => bytes);
  try {
    yield* zstdFrames(pieces, compress, pool.size + 1);
  } finally {
    await pool.close();
  }
}

/**
 * Compresses on several threads: gzip on zlib's threads, and zstd on a new pool. The search's threads cannot be used,
 * since they block until their output is consumed.
 */
export function compressedOnThreads<Input extends Pieces>(
  pieces: Input,
  compression: Compression,
  { threads: wanted, maxMemory }: Pick<ResourceOptions, 'threads' | 'maxMemory'>,
): Input | AsyncGenerator<Uint8Array> {
  if (compression !== 'zstd') return compressed(pieces, compression);
  const { threads, budget } = checkResources({ threads: wanted, maxMemory });
  const pool = new Pool(Math.min(threads, MAX_THREADS, Math.floor(budget / THREAD_BYTES)));
  return pool.size < 2 ? zstdFrames(pieces) : zstdOn(pool, pieces);
}
