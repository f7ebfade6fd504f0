import { type Letters, toBytes } from '@bd-anchors/core-strings';
import { bytesOf, concat } from '@bd-anchors/core-strings/internal';
import { checkInputLimit } from '../input-limits';

/** A file's contents, whole or in chunks. Node streams and web streams are such iterables. */
export type ByteSource = Letters | Iterable<Letters> | AsyncIterable<Letters>;

export type Chunks = AsyncIterableIterator<Uint8Array>;

/** Bytes with random access. */
export interface ByteRanges {
  size: number;
  /** A copy of `[start, end)`, or of as much of it as there is. */
  read(start: number, end: number): Promise<Uint8Array<ArrayBuffer>>;
}

/** Parsers need scratch space in proportion to a chunk. */
const MAX_CHUNK_BYTES = 2 ** 20;

/** Safari's streams are not iterable, so they are read through a reader. */
export async function* streamChunks<TextOrBytes>(
  stream: ReadableStream<TextOrBytes>,
): AsyncGenerator<TextOrBytes> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

async function* cutIntoChunks(pieces: Iterable<Letters> | AsyncIterable<Letters>): Chunks {
  for await (const piece of pieces) {
    const bytes = bytesOf(toBytes(piece));
    for (let at = 0; at < bytes.length; at += MAX_CHUNK_BYTES) yield bytes.subarray(at, at + MAX_CHUNK_BYTES);
  }
}

export function chunksOf(source: ByteSource): Chunks {
  if (source instanceof Uint8Array && source.length <= MAX_CHUNK_BYTES) return new Prefixed(bytesOf(source));
  if (typeof source === 'string' || source instanceof Uint8Array) return cutIntoChunks([source]);
  return cutIntoChunks(
    'getReader' in Object(source) ? streamChunks(source as ReadableStream<Letters>) : source,
  );
}

/** Yields `first` and then any `rest`. Closing this iterator closes `rest`, even before anything was read. */
class Prefixed implements Chunks {
  constructor(
    public first: Uint8Array | undefined,
    readonly rest?: Chunks,
  ) {}

  next(): Promise<IteratorResult<Uint8Array>> {
    const value = this.first;
    this.first = undefined;
    if (value) return Promise.resolve({ value });
    return this.rest?.next() ?? this.return();
  }

  return(): Promise<IteratorResult<Uint8Array>> {
    return this.rest?.return?.() ?? Promise.resolve({ done: true, value: undefined });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}

/** The first `length` bytes of a stream, or all if it is shorter, and the stream from its start. */
export async function peek(chunks: Chunks, length: number): Promise<{ head: Uint8Array; chunks: Chunks }> {
  if (chunks instanceof Prefixed && chunks.first && (chunks.first.length >= length || !chunks.rest))
    return { head: chunks.first.subarray(0, length), chunks };
  const seen: Uint8Array[] = [];
  let hasEnded = false;
  for (let size = 0; size < length && !hasEnded;) {
    const step = await chunks.next();
    if (step.done) hasEnded = true;
    else size += seen[seen.push(step.value) - 1].length;
  }
  const start = concat(Uint8Array, seen);
  return { head: start.subarray(0, length), chunks: new Prefixed(start, hasEnded ? undefined : chunks) };
}

/** Reads a whole stream into memory, for random access. */
export async function rangesOf(chunks: Chunks, name: string): Promise<ByteRanges> {
  const seen: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    const what = 'bytes of a format that cannot be streamed';
    checkInputLimit('heldBytes', (size += chunk.length), name, what, 'give it as a file, not compressed');
    seen.push(chunk);
  }
  const bytes = concat(Uint8Array, seen);
  return { size, read: async (start, end) => bytes.slice(start, end) };
}

/** Whether `head` has `signature`, one character a byte, at `offset`. */
export function hasSignature(head: Uint8Array, signature: string, offset = 0): boolean {
  for (let i = 0; i < signature.length; i++) if (head[offset + i] !== signature.charCodeAt(i)) return false;
  return true;
}

/** Engines limit the number of arguments in a call. */
const MAX_ARGUMENTS = 2 ** 13;

/** Turns bytes into a string with one character for each byte. */
export function byteString(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += MAX_ARGUMENTS)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + MAX_ARGUMENTS));
  return text;
}

/** The inverse of `byteString`. */
export function stringBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
