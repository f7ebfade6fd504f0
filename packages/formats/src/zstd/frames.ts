import { BdError } from '@bd-anchors/core-strings';
import { concat } from '@bd-anchors/core-strings/internal';
import { type Chunks, hasSignature } from '../bytes/byte-stream';
import { checkInputLimit, INPUT_LIMITS } from '../input-limits';
import { ZstdDecoder } from './decoder';

// The frame header, as in RFC 8878.
const MAGIC = '\x28\xb5\x2f\xfd';
const MAX_HEADER_BYTES = 18;
const [DESCRIPTOR, WINDOW] = [4, 5];
const SINGLE_SEGMENT = 0x20;
/** The window that `zstd --long=31` asks for, which is the largest that zstd writes. */
const LONGEST_WINDOW = 2 ** 31;

/** The window that a frame asks for, and its unpacked size if that is stated. */
function readHeader(frame: Uint8Array): { window: number; size?: number } {
  if (!hasSignature(frame, MAGIC) || frame.length <= WINDOW) return { window: 0 };
  const descriptor = frame[DESCRIPTOR];
  const isSingle = (descriptor & SINGLE_SEGMENT) !== 0;
  const start = WINDOW + Number(!isSingle) + [0, 1, 2, 4][descriptor & 3];
  const field = frame.subarray(start, start + [Number(isSingle), 2, 4, 8][descriptor >> 6]);
  const size = field.length > 0 ? field.reduceRight((sum, byte) => 256 * sum + byte, 0) : undefined;
  const base = 2 ** (10 + (frame[WINDOW] >> 3));
  return { window: isSingle ? (size ?? 0) : base + (base / 8) * (frame[WINDOW] & 7), size };
}

function checkWindow(bytes: number, name: string): void {
  const advice = 'pipe it in from `zstd -dc --long=31 FILE`';
  checkInputLimit('zstdWindow', bytes, name, 'bytes in the window of a zstd frame', advice);
}

/** Unpacks every frame, and checks those that have a checksum. */
export async function* unzstd(chunks: Chunks, name: string): Chunks {
  const decoder = new ZstdDecoder();
  let pending: Uint8Array = new Uint8Array(0);
  /** The bytes that the current frame has yielded so far, if its window was narrowed. */
  let narrowedBytes: number | undefined;

  /**
   * Narrows a window that is over the limit. On piped input, `zstd --long=31` declares its full window, but a frame
   * that is shorter than the limit never needs more.
   */
  function startFrame(): void {
    const { window, size = 0 } = readHeader(pending);
    narrowedBytes = undefined;
    if (window <= INPUT_LIMITS.zstdWindow) return;
    checkWindow(window > LONGEST_WINDOW ? window : size, name);
    pending = pending.slice();
    pending[WINDOW] = (Math.log2(INPUT_LIMITS.zstdWindow) - 10) << 3;
    narrowedBytes = 0;
  }

  function* drain(isLast: boolean): Generator<Uint8Array> {
    while (pending.length >= (decoder.isBetweenFrames && !isLast ? MAX_HEADER_BYTES : 1)) {
      if (decoder.isBetweenFrames) startFrame();
      const pieces = decoder.push(pending);
      let step = pieces.next();
      for (; !step.done; step = pieces.next()) {
        if (narrowedBytes !== undefined) checkWindow((narrowedBytes += step.value.length), name);
        yield step.value;
      }
      pending = pending.subarray(step.value);
    }
    if (isLast && !decoder.isBetweenFrames) throw new Error('it ends within a frame');
  }

  function* withCodedErrors(pieces: Generator<Uint8Array>): Generator<Uint8Array> {
    try {
      yield* pieces;
    } catch (error) {
      if (error instanceof BdError || error instanceof RangeError) throw error;
      const problem = `the zstd data is cut short or corrupt (${(error as Error).message})`;
      throw new BdError('BAD_ZSTD', `${name}: ${problem}; copy or download it again`, { cause: error });
    }
  }

  try {
    for await (const chunk of chunks) {
      pending = pending.length > 0 ? concat(Uint8Array, [pending, chunk]) : chunk;
      yield* withCodedErrors(drain(false));
    }
    yield* withCodedErrors(drain(true));
  } finally {
    decoder.close();
  }
}
