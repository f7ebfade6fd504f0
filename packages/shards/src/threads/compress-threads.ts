import type { Pieces } from '@bd-anchors/core-strings/internal';
import { compressed, type Compression, compressZstdFrame, zstdFrames } from '@bd-anchors/formats/internal';
import { Pool } from './pool';
import { checkResources, type ResourceOptions } from '../resources/resources';
import { runJobOn } from './thread-jobs';

/** So many keep up with any search. */
const MAX_THREADS = 8;
/** What a memory limit must leave for each. */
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
 * Compresses on several threads: gzip on those of zlib, and zstd on a pool of its own. The threads of a search would not
 * do, since they wait while their output is not taken.
 */
export function compressedOnThreads<Given extends Pieces>(
  pieces: Given,
  compression: Compression,
  { threads: wanted, maxMemory }: Pick<ResourceOptions, 'threads' | 'maxMemory'>,
): Given | AsyncGenerator<Uint8Array> {
  if (compression !== 'zstd') return compressed(pieces, compression);
  const { threads, budget } = checkResources({ threads: wanted, maxMemory });
  const pool = new Pool(Math.min(threads, MAX_THREADS, Math.floor(budget / THREAD_BYTES)));
  return pool.size < 2 ? zstdFrames(pieces) : zstdOn(pool, pieces);
}
