import { concat } from '@bd-anchors/core-strings/internal';
import type { XXHashAPI } from 'xxhash-wasm';

const LEVEL = 3;
/** The content checksum flag in a frame's header (RFC 8878). */
const CHECKSUM_FLAG = { offset: 4, bit: 4 };

let hashing: Promise<XXHashAPI> | undefined;

/** Returns a function that compresses bytes as one frame. The encoder has no checksum option, so one is added here. */
export async function loadZstd(): Promise<(bytes: Uint8Array) => Uint8Array> {
  const [{ Zstd }, { default: loadHashes }] = await Promise.all([
    import('@hpcc-js/wasm-zstd'),
    import('xxhash-wasm'),
  ]);
  const [zstd, hashes] = await Promise.all([Zstd.load(), (hashing ??= loadHashes())]);
  return (bytes) => {
    const frame = concat(Uint8Array, [zstd.compress(bytes, LEVEL), [0, 0, 0, 0]]);
    frame[CHECKSUM_FLAG.offset] |= CHECKSUM_FLAG.bit;
    new DataView(frame.buffer).setUint32(frame.length - 4, Number(hashes.h64Raw(bytes) & 0xffffffffn), true);
    return frame;
  };
}
