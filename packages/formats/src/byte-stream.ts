import { type Letters, toBytes } from '@bd-anchors/core-strings';
import { bytesOf, concat } from '@bd-anchors/core-strings/internal';

/** A file's contents, whole or in chunks. Node streams and web streams are such iterables. */
export type ByteSource = Letters | Iterable<Letters> | AsyncIterable<Letters>;

export type Chunks = AsyncIterableIterator<Uint8Array>;

/** Parsers need scratch space in proportion to a chunk. */
const MAX_CHUNK_BYTES = 2 ** 20;

export async function* chunksOf(source: ByteSource): Chunks {
  for await (const piece of typeof source === 'string' || source instanceof Uint8Array ? [source] : source) {
    const bytes = bytesOf(toBytes(piece));
    for (let at = 0; at < bytes.length; at += MAX_CHUNK_BYTES) yield bytes.subarray(at, at + MAX_CHUNK_BYTES);
  }
}

/** Yields `first` and then `rest`. Closing it closes `rest`, even before anything was read. */
function prepend(first: Uint8Array[], rest: Chunks): Chunks {
  return {
    next: () => (first.length > 0 ? Promise.resolve({ value: first.shift() as Uint8Array }) : rest.next()),
    return: () => rest.return?.() ?? Promise.resolve({ done: true, value: undefined }),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** The first `length` bytes of a stream, or all if it is shorter, and the stream from its start. */
export async function peek(chunks: Chunks, length: number): Promise<{ head: Uint8Array; chunks: Chunks }> {
  const seen: Uint8Array[] = [];
  for (let size = 0; size < length;) {
    const step = await chunks.next();
    if (step.done) break;
    seen.push(step.value);
    size += step.value.length;
  }
  const start = concat(Uint8Array, seen);
  return { head: start.subarray(0, length), chunks: prepend([start], chunks) };
}

/** Whether `head` has `signature`, one character a byte, at `offset`. */
export function hasSignature(head: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((char, i) => head[offset + i] === char.charCodeAt(0));
}
