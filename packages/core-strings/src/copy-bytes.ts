/** Node's `Buffer`, which browsers lack. */
export const NODE_BUFFER = (globalThis as { Buffer?: NodeBuffer }).Buffer;

interface NodeBuffer {
  from(text: string, encoding: string): Uint8Array<ArrayBuffer>;
  from(buffer: ArrayBufferLike, offset: number, length: number): { fill(bytes: Uint8Array): unknown };
}

/** Shorter copies do not pay for a call into Node. */
const MIN_NATIVE_BYTES = 2 ** 10;

/**
 * Does what `target.set(source, at)` does. To or from shared memory, V8 copies a byte at a time unless both sides are
 * aligned alike. That takes ten times as long as Node's `Buffer`, which is then used instead.
 */
export function copyBytes(source: Uint8Array, target: Uint8Array, at: number): void {
  const isSlow =
    source.length >= MIN_NATIVE_BYTES &&
    (source.byteOffset - target.byteOffset - at) % 8 !== 0 &&
    !(source.buffer instanceof ArrayBuffer && target.buffer instanceof ArrayBuffer);
  if (NODE_BUFFER && isSlow && source.buffer !== target.buffer && at + source.length <= target.length)
    NODE_BUFFER.from(target.buffer, target.byteOffset + at, source.length).fill(source);
  else target.set(source, at);
}
