// Parses a chunk of FASTA or FASTQ on its own, on any thread.
import { readSync } from 'node:fs';
import { BdError } from '@bd-anchors/core-strings';
import { asIoError, concat, Heap, type Pointer } from '@bd-anchors/core-strings/internal';
import { type Exports, FastaChunk, FastaState, FastqChunk } from '../../generated/kernel';
import { kernel } from '../../kernel';
import { hasPrefixedBases } from '../../letters/oligos';
import type { QueryBatch } from '../../query-batch';

const LF = 0x0a;

/** A piece of the input: whole records, if its end was guessed right. It is plain data, to be sent to a thread. */
export interface Chunk {
  format: 'fasta' | 'fastq';
  isDna: boolean;
  wantsQualities: boolean;
  /** Its bytes, or where they lie in an open file. */
  source: Uint8Array | { descriptor: number; name: string; start: number; end: number };
}

/** `lines` is counted only in FASTQ, whose errors name a line. */
export interface ParsedChunk {
  batch: QueryBatch;
  lines: number;
}

/** Fills `bytes` from an offset of a file. */
export function readRange(descriptor: number, name: string, bytes: Uint8Array, start: number): void {
  try {
    for (let done = 0, count; done < bytes.length; done += count)
      if ((count = readSync(descriptor, bytes, done, bytes.length - done, start + done)) === 0)
        throw new BdError(
          'IO_ERROR',
          `${name} became shorter while it was read; run this again once nothing writes to it`,
        );
  } catch (error) {
    throw asIoError(error, 'read', name);
  }
}

/** Parses chunks in one reused heap. The letters of a returned batch are a view of that heap. */
export class ChunkParser {
  readonly #heap = new Heap();
  readonly #exports: Exports = kernel.instantiate(this.#heap);

  /**
   * Parses a chunk into a batch that is valid until the next call. Returns undefined unless all records are plain. The
   * general reader, which cleans, warns and refuses, must then read the chunk.
   */
  parse(chunk: Chunk): ParsedChunk | undefined {
    const [heap, { source }] = [this.#heap, chunk];
    heap.clear();
    let length = source instanceof Uint8Array ? source.length : source.end - source.start;
    const at = heap.allocate(length + 2);
    if (source instanceof Uint8Array) heap.allBytes.set(source, at);
    else readRange(source.descriptor, source.name, heap.bytes(at, length), source.start);
    heap.allBytes.fill(LF, at + length, at + length + 2);
    if (heap.allBytes[at + length - 1] !== LF) length++;
    const parsed =
      chunk.format === 'fastq' ? this.#parseFastq(chunk, at, length) : this.#parseFasta(chunk, at, length);
    const { letters, offsets } = parsed?.batch ?? { letters: new Uint8Array(0), offsets: [] };
    for (let i = 1; i < offsets.length; i++)
      if (hasPrefixedBases(letters, offsets[i - 1], offsets[i])) return undefined;
    return parsed;
  }

  #parseFastq({ isDna, wantsQualities }: Chunk, at: Pointer, length: number): ParsedChunk | undefined {
    const heap = this.#heap;
    // A read takes at least seven bytes, and so no array is longer than the chunk. Pages that stay unused cost nothing.
    const [letters, offsets, qualities, names, nameOffsets] = Array.from({ length: 5 }, () =>
      heap.allocate(length + 32),
    );
    const split = new FastqChunk(heap, { letters, offsets, qualities, names, nameOffsets });
    if (!this.#exports.splitFastq(split.at, at, length, isDna)) return undefined;
    const [bounds, nameBounds] = [offsets, nameOffsets].map((array) =>
      heap.words(array, split.reads + 1).slice(),
    );
    const batch = {
      letters: heap.bytes(letters, bounds[split.reads]),
      offsets: bounds,
      names: { letters: heap.bytes(names, nameBounds[split.reads]).slice(), offsets: nameBounds },
      qualities: wantsQualities ? heap.bytes(qualities, bounds[split.reads]) : undefined,
    };
    return { batch, lines: split.lines };
  }

  #parseFasta({ isDna }: Chunk, at: Pointer, length: number): ParsedChunk | undefined {
    const heap = this.#heap;
    const [letters, names, starts, headers] = [length + 16, length, 2 * length + 8, 2 * length + 8].map(
      (bytes) => heap.allocate(bytes),
    );
    const parsed = new FastaChunk(heap);
    this.#exports.parseFasta(
      parsed.at,
      FastaState.LineStart,
      at,
      length,
      isDna,
      letters,
      names,
      starts,
      headers,
    );
    const offsets = concat(Uint32Array, [heap.words(starts, parsed.recordCount), [parsed.letterCount]]);
    if (parsed.hasOddLetter || offsets[0] > 0) return undefined;
    const nameLines = heap.bytes(names, parsed.nameBytes);
    const packed = {
      letters: new Uint8Array(nameLines.length - parsed.recordCount),
      offsets: new Uint32Array(offsets.length),
    };
    for (let i = 0, record = 0; i < nameLines.length; i++) {
      if (nameLines[i] >= 0x80) return undefined;
      if (nameLines[i] === LF) packed.offsets[record + 1] = i - record++;
      else packed.letters[i - record] = nameLines[i];
    }
    return { batch: { letters: heap.bytes(letters, parsed.letterCount), offsets, names: packed }, lines: 0 };
  }
}
