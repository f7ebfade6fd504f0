import { BdError } from '@bd-anchors/core-strings';
import { bytesOf, checkInteger } from '@bd-anchors/core-strings/internal';
import type { ByteSource } from './byte-source';
import { Limiter } from './limiter';

interface SliceSource {
  byteLength: number;
  slice(start: number, end: number): ArrayBuffer | Uint8Array | Promise<ArrayBuffer | Uint8Array>;
}

export function blobAsSlices(blob: Blob): SliceSource {
  return { byteLength: blob.size, slice: (start, end) => blob.slice(start, end).arrayBuffer() };
}

/** Reads through a caller's `slice`. It makes no retries, since it cannot tell which failures will pass. */
export function sliceSource(file: SliceSource, name: string, connections: number): ByteSource {
  const size = checkInteger('byteLength', file.byteLength, 0, Number.MAX_SAFE_INTEGER);
  const limiter = new Limiter(connections);

  async function slice(start: number, end: number): Promise<Uint8Array> {
    let sliced;
    try {
      sliced = await file.slice(start, end);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new BdError('IO_ERROR', `cannot read ${name}: ${reason}`, { cause });
    }
    // A copy, since the caller may use its buffer again.
    if (sliced?.byteLength === end - start)
      return (ArrayBuffer.isView(sliced) ? bytesOf(sliced) : new Uint8Array(sliced)).slice();
    const problem = `slice(${start}, ${end}) of ${name} did not give ${end - start} bytes`;
    throw new BdError(
      'IO_ERROR',
      `${problem}; return an ArrayBuffer or a Uint8Array, without the byte at the end`,
    );
  }

  const read: ByteSource['read'] = (start, end, signal, onBytes) =>
    limiter.run(async () => {
      signal.throwIfAborted();
      const bytes = await slice(start, end);
      onBytes(bytes.length);
      return bytes;
    });

  async function open(headBytes: number, tailBytes: number): ReturnType<ByteSource['open']> {
    const [head, tail] = await Promise.all([
      slice(0, Math.min(size, headBytes)),
      slice(Math.max(0, size - tailBytes), size),
    ]);
    return { size, head, tail };
  }

  return { name, connections, hasChanged: false, open, read };
}
