import { close, closeSync, fstatSync, readSync, writeSync } from 'node:fs';
import type { Spooled } from '@bd-anchors/bd-index/internal';
import { openTemporary, temporaryFileError } from '@bd-anchors/serialization/internal';

/** Small jobs need no file. */
const HELD_BYTES = 2 ** 20;

/** For each piece in a file: the descriptor, the position and the length. Any thread of the process can read it. */
export type Extents = number[];

function inTemporaryFolder<Result>(action: 'read' | 'write', work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw temporaryFileError(error, action);
  }
}

/** Freeing a large file takes a while, so other work goes on meanwhile. A failure loses nothing. */
export function discardTemporary(descriptor: number): Promise<void> {
  return new Promise((resolve) => close(descriptor, () => resolve()));
}

const spareBuffers: Uint8Array[] = [];

/** Pieces in temporary files. The first few may be held in memory. */
export class FileList implements Spooled {
  bytes = 0;
  readonly held: Uint8Array[] = [];
  readonly extents: Extents = [];

  constructor(private readonly spool: FileSpool) {}

  append(piece: Uint8Array): void {
    const extent = this.spool.write(piece);
    if (extent) return this.addExtents(extent);
    this.held.push(new Uint8Array(piece));
    this.bytes += piece.length;
  }

  /** Appends pieces that are written already. */
  addExtents(extents: Extents): void {
    for (const number of extents) this.extents.push(number);
    for (let i = 2; i < extents.length; i += 3) this.bytes += extents[i];
  }

  *pieces(): Generator<Uint8Array> {
    const { extents } = this;
    yield* this.held;
    let buffer = spareBuffers.pop() ?? new Uint8Array(0);
    for (let i = 0; i < extents.length; i += 3) {
      const [descriptor, position, length] = [extents[i], extents[i + 1], extents[i + 2]];
      if (buffer.length < length) buffer = new Uint8Array(2 * length);
      inTemporaryFolder('read', () => {
        for (let done = 0, count; done < length; done += count)
          if ((count = readSync(descriptor, buffer, done, length - done, position + done)) === 0)
            throw new Error('a temporary file has shrunk');
      });
      yield buffer.subarray(0, length);
    }
    spareBuffers.push(buffer);
  }
}

/** Keeps lists of pieces in one temporary file. */
export class FileSpool {
  #bytes = 0;
  #heldBytes = 0;

  /** If it is given a file, it writes every piece there, after what the file has, and leaves closing it to its owner. */
  constructor(private descriptor?: number) {
    if (descriptor !== undefined) [this.#bytes, this.#heldBytes] = [fstatSync(descriptor).size, Infinity];
  }

  readonly list = (): FileList => new FileList(this);

  /** Gives the piece's extent, or nothing if the piece is among the first few, which are to be held. */
  write(piece: Uint8Array): Extents | undefined {
    if ((this.#heldBytes += piece.length) <= HELD_BYTES) return undefined;
    const descriptor = (this.descriptor ??= openTemporary());
    inTemporaryFolder('write', () => {
      for (let done = 0; done < piece.length;)
        done += writeSync(descriptor, piece, done, piece.length - done, this.#bytes + done);
    });
    return [descriptor, (this.#bytes += piece.length) - piece.length, piece.length];
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
