// A file is a sequence of *frames*: a MessagePack map, bin or number, then its checksum as a MessagePack uint 32.
import { BdError } from '@bd-anchors/core-strings';
import { Packr } from 'msgpackr/pack';
import { Unpackr } from 'msgpackr/unpack';
import { checksum } from './codecs';

export type Fields = Record<string, unknown>;

/** Bytes that can be read at any position. What `read` returns is valid until the next call. */
export interface RandomAccess {
  /** The source's name in error messages. */
  name: string;
  size: number;
  read(position: number, length: number): Uint8Array;
}

/** The most bytes in a bin of format version 1. */
export const BIN_BYTES = 2 ** 22;
const MAX_MAP_BYTES = 2 ** 12;

const BIN_32 = 0xc6;
const UINT_32 = 0xce;
/** A tag and a big-endian 32-bit number. */
const TAGGED_BYTES = 5;

export const MAX_MAP_FRAME_BYTES = MAX_MAP_BYTES + TAGGED_BYTES;
export const NUMBER_FRAME_BYTES = 2 * TAGGED_BYTES;

const unpackr = new Unpackr({ useRecords: false });

function tagged(tag: number, value: number): Uint8Array {
  return Uint8Array.of(tag, value >>> 24, value >>> 16, value >>> 8, value);
}

export function damaged({ name }: RandomAccess, position: number, problem: string): BdError {
  return new BdError(
    'DAMAGED_INDEX',
    `${name} is damaged near byte ${position}: ${problem}; copy or build it again`,
  );
}

/** Wraps a source so that `[from, to)` is read now, in one call, and then served from memory. */
export function withPreloaded(source: RandomAccess, from: number, to: number): RandomAccess {
  const held = source.read(from, to - from).slice();
  return {
    name: source.name,
    size: source.size,
    read: (position, length) =>
      position >= from && position + length <= to
        ? held.subarray(position - from, position - from + length)
        : source.read(position, length),
  };
}

/** Writes frames. `chain` is the latest checksum, which seeds the next one. */
export class FrameWriter {
  readonly #packr = new Packr({ useRecords: false, variableMapSize: true });

  constructor(public chain = 0) {}

  map(fields: Fields): Generator<Uint8Array> {
    // The packer's result is a view of a buffer that it reuses.
    return this.#withChecksum(Uint8Array.from(this.#packr.pack(fields)));
  }

  /** Writes a number, always as a `uint 32`, so that it can be found from the end of a file. */
  number(value: number): Generator<Uint8Array> {
    return this.#withChecksum(tagged(UINT_32, value));
  }

  *#withChecksum(bytes: Uint8Array): Generator<Uint8Array> {
    this.chain = checksum(bytes, this.chain);
    yield bytes;
    yield tagged(UINT_32, this.chain);
  }
}

/** The number of bytes that follow the tags of nil, false, true, uint 8, 16 and 32, and float 64. */
const SCALAR_BYTES: Record<number, number> = {
  0xc0: 0,
  0xc2: 0,
  0xc3: 0,
  0xcc: 1,
  0xcd: 2,
  0xce: 4,
  0xcb: 8,
};

/** The length of the MessagePack scalar, string or short bin at `at`; NaN for anything else. */
function valueLength(bytes: Uint8Array, at: number): number {
  const tag = bytes[at];
  if (tag < 0x80) return 1;
  if (tag >= 0xa0 && tag < 0xc0) return 1 + tag - 0xa0;
  if (tag === 0xc4 || tag === 0xd9) return 2 + bytes[at + 1];
  if (tag === 0xc5) return 3 + 256 * bytes[at + 1] + bytes[at + 2];
  return 1 + SCALAR_BYTES[tag];
}

/** The length of the flat fixmap that `bytes` starts with, or NaN. Damage must not reach the full decoder. */
function mapLength(bytes: Uint8Array): number {
  if (bytes[0] >> 4 !== 8) return NaN;
  let length = 1;
  for (let values = 2 * (bytes[0] & 15); values > 0; values--) length += valueLength(bytes, length);
  return length;
}

/** Reads frames and verifies their checksums, which are chained as in `FrameWriter`. */
export class FrameReader {
  chain = 0;

  constructor(
    readonly source: RandomAccess,
    public position = 0,
  ) {}

  get remaining(): number {
    return this.source.size - this.position;
  }

  damaged(problem: string): BdError {
    return damaged(this.source, this.position, problem);
  }

  map(): Fields {
    const start = this.source.read(this.position, Math.min(MAX_MAP_FRAME_BYTES, this.remaining));
    const length = mapLength(start);
    if (!(length <= MAX_MAP_BYTES)) {
      throw this.damaged(
        this.remaining < MAX_MAP_BYTES ? 'it is cut short or garbled' : 'a header is garbled',
      );
    }
    const bytes = this.#takeChecked(length, start).slice();
    try {
      return unpackr.unpack(bytes) as Fields;
    } catch {
      throw this.damaged('a header is garbled');
    }
  }

  number(): number {
    return this.#untag(UINT_32, this.#takeChecked(TAGGED_BYTES));
  }

  /** Peeks at the next number without verifying its checksum. Returns NaN if no number is next. */
  uncheckedNumber(): number {
    const bytes = this.source.read(this.position, TAGGED_BYTES);
    return bytes[0] === UINT_32 ? this.#untag(UINT_32, bytes) : NaN;
  }

  /** The next bin, valid until the next read. */
  bin(): Uint8Array {
    const length = this.#untag(BIN_32, this.#take(TAGGED_BYTES));
    if (length > BIN_BYTES) throw this.damaged('an array is too long');
    return this.#takeChecked(length);
  }

  /** Skips the next frame, unchecked, if it is a bin, and returns whether it was. Its checksum becomes the chain. */
  skipBin(): boolean {
    if (this.remaining === 0 || this.source.read(this.position, 1)[0] !== BIN_32) return false;
    const length = this.#untag(BIN_32, this.#take(TAGGED_BYTES));
    if (length > this.remaining) throw this.damaged('it is cut short');
    this.position += length;
    this.chain = this.#untag(UINT_32, this.#take(TAGGED_BYTES));
    return true;
  }

  /** Consumes `length` bytes. If `alreadyRead` is given, they come from there instead of the source. */
  #take(length: number, alreadyRead?: Uint8Array): Uint8Array {
    if (length > this.remaining) throw this.damaged('it is cut short');
    this.position += length;
    return alreadyRead?.subarray(0, length) ?? this.source.read(this.position - length, length);
  }

  #untag(tag: number, bytes: Uint8Array): number {
    if (bytes[0] !== tag) throw this.damaged('a value has the wrong type');
    return new DataView(bytes.buffer, bytes.byteOffset).getUint32(1);
  }

  #takeChecked(length: number, alreadyRead?: Uint8Array): Uint8Array {
    const frame = this.#take(length + TAGGED_BYTES, alreadyRead);
    const bytes = frame.subarray(0, length);
    this.chain = checksum(bytes, this.chain);
    if (this.#untag(UINT_32, frame.subarray(length)) !== this.chain)
      throw this.damaged('a checksum does not match');
    return bytes;
  }
}
