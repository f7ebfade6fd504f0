import { stringBytes } from '../bytes/byte-stream';
import { ZSTD } from '../generated/zstd';
import { INPUT_LIMITS } from '../input-limits';

/** The functions of zstd.h that are used. A negative size is an error code. */
interface Library {
  memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  free(pointer: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  ZSTD_decompress(to: number, capacity: number, from: number, length: number): number;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const BUFFER_BYTES = 2 ** 18;
/** ZSTD_inBuffer and ZSTD_outBuffer are each a pointer, a size and a position. */
const BUFFER_WORDS = 3;
const POSITION = 2;
/** ZSTD_MAXWINDOWSIZE_DEFAULT. */
const DEFAULT_MAX_WINDOW = 2 ** 27 + 1;

/** From zstd_errors.h. */
const PROBLEMS: Record<number, string> = { 22: 'wrong checksum', 32: 'it needs a dictionary' };
const ALLOCATION_FAILED = 64;

let library: Library | undefined;

function load(): Library {
  if (library) return library;
  const module = new WebAssembly.Module(stringBytes(atob(ZSTD)));
  const env = { emscripten_notify_memory_growth: () => undefined };
  return (library = new WebAssembly.Instance(module, { env }).exports as unknown as Library);
}

function check(result: number): number {
  if (result === -ALLOCATION_FAILED) throw new RangeError('allocation failed');
  if (result < 0) throw new Error(PROBLEMS[-result] ?? `error ${-result}`);
  return result;
}

function allocate(bytes: number): number {
  return load().malloc(bytes) || check(-ALLOCATION_FAILED);
}

/** Decompresses whole frames that hold `length` bytes in all. Throws a plain `Error` if they are corrupt. */
export function unzstdWhole(packed: Uint8Array, length: number): Uint8Array {
  const zstd = load();
  const from = allocate(packed.length + length + 1);
  const to = from + packed.length;
  try {
    new Uint8Array(zstd.memory.buffer).set(packed, from);
    const written = check(zstd.ZSTD_decompress(to, length, from, packed.length));
    return new Uint8Array(zstd.memory.buffer).slice(to, to + written);
  } finally {
    zstd.free(from);
  }
}

/** Decodes one stream with zstd's reference decoder. It throws plain errors, without a code. */
export class ZstdDecoder {
  /** Whether the input so far ends at a frame boundary. */
  isBetweenFrames = true;
  readonly #zstd = load();
  readonly #context = this.#zstd.ZSTD_createDCtx();
  readonly #buffers = allocate(8 * BUFFER_WORDS + 2 * BUFFER_BYTES);

  constructor() {
    // This build lacks ZSTD_DCtx_setParameter, so the window limit is found by its default value and overwritten.
    const words = new Uint32Array(this.#zstd.memory.buffer, this.#context);
    words[words.indexOf(DEFAULT_MAX_WINDOW)] = INPUT_LIMITS.zstdWindow;
  }

  /** Decompresses the start of `chunk`, at most to the end of the current frame. Returns the bytes consumed. */
  *push(chunk: Uint8Array): Generator<Uint8Array, number> {
    const zstd = this.#zstd;
    const [input, output] = [this.#buffers, this.#buffers + 4 * BUFFER_WORDS];
    const from = output + 4 * BUFFER_WORDS;
    const to = from + BUFFER_BYTES;
    const fieldsOf = (buffer: number): Uint32Array =>
      new Uint32Array(zstd.memory.buffer, buffer, BUFFER_WORDS);
    const length = Math.min(chunk.length, BUFFER_BYTES);
    new Uint8Array(zstd.memory.buffer).set(chunk.subarray(0, length), from);
    fieldsOf(input).set([from, length, 0]);
    for (;;) {
      fieldsOf(output).set([to, BUFFER_BYTES, 0]);
      this.isBetweenFrames = check(zstd.ZSTD_decompressStream(this.#context, output, input)) === 0;
      const [taken, written] = [fieldsOf(input)[POSITION], fieldsOf(output)[POSITION]];
      if (written > 0) yield new Uint8Array(zstd.memory.buffer).slice(to, to + written);
      if (this.isBetweenFrames || (taken === length && written < BUFFER_BYTES)) return taken;
    }
  }

  close(): void {
    this.#zstd.ZSTD_freeDCtx(this.#context);
    this.#zstd.free(this.#buffers);
  }
}
