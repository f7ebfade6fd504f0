// Cuts FASTA or FASTQ into chunks without parsing it. Each cut is a guess, confirmed by parsing the chunk before it.
import { closeSync, createReadStream, openSync } from 'node:fs';
import { asIoError, concat } from '@bd-anchors/core-strings/internal';
import type { Chunks } from '../../bytes/byte-stream';
import { Head } from '../../bytes/head';
import { systemPath } from '../file-names';
import { CHUNK_BYTES } from '../files';
import type { ListedFile } from '../walk';
import type { RecordReader } from '../../read-options';
import { type Inspected, inspectedOf, readInspected } from '../../read-records';
import { type Chunk, readRange } from './parse-chunk';

const [LF, SEPARATOR_MARK, FASTA_MARK, FASTQ_MARK] = [0x0a, 0x2b, 0x3e, 0x40];
/** How far past a chunk's size to look for its end, in successive tries. A longer record goes to the general reader. */
const SCAN_BYTES = [2 ** 12, 2 ** 17, 2 ** 22];

/**
 * The first offset after 0 at which a record seems to start, or -1. A line of qualities may start with '@' too, so a
 * FASTQ header must have a '+' line two lines below it.
 */
function nextRecordStart(bytes: Uint8Array, format: Chunk['format']): number {
  const nextLine = (at: number): number => bytes.indexOf(LF, at) + 1 || bytes.length;
  for (let at = nextLine(0); at < bytes.length; at = nextLine(at)) {
    if (
      format === 'fasta'
        ? bytes[at] === FASTA_MARK
        : bytes[at] === FASTQ_MARK && bytes[nextLine(nextLine(at))] === SEPARATOR_MARK
    )
      return at;
  }
  return -1;
}

/** The bytes of an input, with a read offset that only moves forward. */
interface ByteSupply {
  /** Returns `length` bytes, starting `skipped` bytes past the read offset; fewer only at the end of the input. */
  peek(skipped: number, length: number): Promise<Uint8Array>;
  /** Consumes `length` bytes, or all that are left. Returns undefined if none are left. */
  take(length: number): Chunk['source'] | undefined;
  /** The rest of the input, starting with `taken`, which must be the chunks that were taken last. */
  restFrom(taken: Chunk['source'][]): Chunks;
  close(): Promise<unknown>;
}

/** Supplies a file that needs no unpacking or decoding, so that each thread can read its own chunks. */
function fileSupply(
  { path, size = 0 }: ListedFile,
  name: string,
  onRead: (bytes: number) => void,
): ByteSupply {
  let [offset, descriptor] = [0, -1];
  try {
    descriptor = openSync(systemPath(path), 'r');
  } catch (error) {
    throw asIoError(error, 'read', name);
  }
  return {
    async peek(skipped, length) {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset - skipped)));
      readRange(descriptor, name, bytes, offset + skipped);
      return bytes;
    },
    take(length) {
      const start = offset;
      offset = Math.min(size, start + length);
      onRead(offset - start);
      return offset > start ? { descriptor, name, start, end: offset } : undefined;
    },
    async *restFrom([first]) {
      const start = first && 'start' in first ? first.start : offset;
      try {
        yield* createReadStream(systemPath(path), { start, highWaterMark: CHUNK_BYTES });
      } catch (error) {
        throw asIoError(error, 'read', name);
      }
    },
    close: async () => closeSync(descriptor),
  };
}

function streamSupply(chunks: Chunks): ByteSupply {
  let held: Uint8Array[] = [];
  let heldBytes = 0;
  const heldFrom = (from: number, to: number): Uint8Array[] => {
    let end = 0;
    return held
      .map((piece) =>
        piece.subarray(Math.max(0, from - end), Math.max(0, to - (end += piece.length) + piece.length)),
      )
      .filter(({ length }) => length > 0);
  };
  return {
    async peek(skipped, length) {
      for (let step; heldBytes < skipped + length && !(step = await chunks.next()).done;) {
        held.push(step.value);
        heldBytes += step.value.length;
      }
      return concat(Uint8Array, heldFrom(skipped, skipped + length));
    },
    take(length) {
      const bytes = concat(Uint8Array, heldFrom(0, length));
      [held, heldBytes] = [heldFrom(bytes.length, heldBytes), heldBytes - bytes.length];
      return bytes.length > 0 ? bytes : undefined;
    },
    async *restFrom(taken) {
      for (const bytes of [...(taken as Uint8Array[]), ...held.splice(0)])
        for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
      yield* chunks;
    },
    close: async () => undefined,
  };
}

export class ChunkCutter {
  /** The chunks that were cut and are not confirmed yet, in order. */
  readonly pending: Chunk[] = [];
  /** Set when no end was found for a chunk. The rest is then for the general reader. */
  isStuck = false;
  #lines = 0;
  #isAtStart = true;

  private constructor(
    private readonly inspected: Inspected,
    private readonly kind: Omit<Chunk, 'source'>,
    private readonly supply: ByteSupply,
    /** The size of the input in bytes, if it is known. */
    readonly size: number | undefined,
  ) {}

  /**
   * Makes a cutter for a reader of queries that has not been started. Returns undefined unless the input is FASTA or
   * FASTQ of DNA or proteins, with no letters to drop and no stated encoding.
   */
  static of(
    reader: RecordReader,
    file: ListedFile,
    onRead: (bytes: number) => void,
  ): ChunkCutter | undefined {
    const [inspected, { format }] = [inspectedOf(reader), reader];
    if (!inspected || (format !== 'fasta' && format !== 'fastq')) return undefined;
    const { input, context } = inspected;
    const { dropLetters, encoding, qualities } = context.options;
    if (!context.holdsSequenceQueries || dropLetters || encoding !== undefined) return undefined;
    const kind = { format, isDna: context.alphabet === 'dna', wantsQualities: Boolean(qualities) };
    const isPlain = input.ranges && !context.decodedFrom;
    const supply = isPlain ? fileSupply(file, context.name, onRead) : streamSupply(input.chunks);
    return new ChunkCutter(
      inspected,
      kind,
      supply,
      isPlain ? file.size : input.head.isWhole ? input.head.bytes.length : undefined,
    );
  }

  /** The first records, which give an idea of the rest. */
  get sample(): Chunk & { source: Uint8Array } {
    const { bytes, isWhole } = this.inspected.input.head;
    const half = bytes.length >> 1;
    const end = isWhole ? bytes.length : half + nextRecordStart(bytes.subarray(half), this.kind.format);
    return { ...this.kind, source: bytes.subarray(0, end) };
  }

  /** Cuts a chunk of a little over `bytes` bytes. Returns undefined at the end of the input, or once `isStuck`. */
  async next(bytes: number): Promise<Chunk | undefined> {
    for (const length of this.isStuck ? [] : SCAN_BYTES) {
      const ahead = await this.supply.peek(bytes, length);
      const start = nextRecordStart(ahead, this.kind.format);
      if (start < 0 && ahead.length === length) continue;
      const source = this.supply.take(start < 0 ? Infinity : bytes + start);
      return source && this.pending[this.pending.push({ ...this.kind, source }) - 1];
    }
    this.isStuck = true;
    return undefined;
  }

  /** Confirms that the first pending chunk held only plain records. `lines` is its number of lines. */
  confirm(lines: number): void {
    this.pending.shift();
    this.#lines += lines;
    this.#isAtStart = false;
  }

  /** Opens the general reader on the rest of the input, from the first unconfirmed chunk on. */
  readRest(): Promise<RecordReader> {
    const { input, context, reader } = this.inspected;
    const chunks = this.supply.restFrom(this.pending.splice(0).map(({ source }) => source));
    context.firstLine = this.#lines + 1;
    return readInspected({
      input: this.#isAtStart ? { ...input, chunks } : { head: new Head(new Uint8Array(0)), chunks },
      context,
      reader,
    });
  }

  async close(): Promise<void> {
    await this.supply.close();
    await this.inspected.input.chunks.return?.();
  }
}
