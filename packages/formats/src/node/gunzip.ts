import type { Chunks } from '../bytes/byte-stream';

/** Large enough that handing chunks to and from zlib's thread costs little. */
const CHUNK_BYTES = 2 ** 18;

/** Inflates every gzip member. zlib silently drops data that follows a zero byte after a member; this throws. */
export async function* nodeGunzip(chunks: Chunks): Chunks {
  const gunzip = (await import('node:zlib')).createGunzip({ chunkSize: CHUNK_BYTES });
  const closed = new Promise((resolve) => gunzip.once('close', resolve));

  async function feed(): Promise<void> {
    let fed = 0;
    for await (const chunk of chunks) {
      const unread = fed > gunzip.bytesWritten;
      fed += chunk.length;
      if (!unread) await Promise.race([new Promise((resolve) => gunzip.write(chunk, resolve)), closed]);
      if (gunzip.destroyed) return;
      const dropped = chunk.subarray(Math.max(0, chunk.length - (fed - gunzip.bytesWritten)));
      if (dropped.some((byte) => byte !== 0)) throw new Error('data follows a gap of zeros');
    }
    gunzip.end();
  }

  let failure: unknown;
  const feeding = feed().catch((error: unknown) => {
    failure = error;
    gunzip.destroy();
  });
  try {
    yield* gunzip.iterator({ destroyOnReturn: false });
    await feeding;
  } catch (error) {
    failure ??= error;
  } finally {
    gunzip.destroy();
  }
  if (failure) throw failure;
}
