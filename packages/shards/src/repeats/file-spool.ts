import { close, closeSync, fstatSync, readSync, writeSync } from 'node:fs';
import type { Spooled } from '@bd-anchors/repeats/internal';
import { openTemporary, temporaryFileError } from '@bd-anchors/serialization/internal';

/** A spool keeps this many bytes in memory, so that small jobs need no file. */
const HELD_BYTES = 2 ** 20;

/** Three numbers for each piece in a file: descriptor, position and length. Any thread can read the piece by them. */
export type Extents = number[];
export const EXTENT_NUMBERS = 3;

function inTemporaryFolder<Result>(action: 'read' | 'write', work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw temporaryFileError(error, action);
  }
}

/** Closes a temporary file in the background, since freeing a large one is slow. A failure is harmless and ignored. */
export function discardTemporary(descriptor: number): Promise<void> {
  return new Promise((resolve) => close(descriptor, () => resolve()));
}

interface Space {
  descriptor: number;
  position: number;
  length: number;
}

const spareBuffers: Uint8Array[] = [];

/** A list of byte arrays (pieces) in temporary files. The first few may be held in memory. */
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
    for (let i = 2; i < extents.length; i += EXTENT_NUMBERS) this.bytes += extents[i];
  }

  drain(): Generator<Uint8Array> {
    return this.pieces(this.spool.reuse);
  }

  *pieces(onRead?: FileSpool['reuse']): Generator<Uint8Array> {
    const { extents } = this;
    yield* this.held;
    let buffer = spareBuffers.pop() ?? new Uint8Array(0);
    for (let i = 0; i < extents.length; i += EXTENT_NUMBERS) {
      const [descriptor, position, length] = [extents[i], extents[i + 1], extents[i + 2]];
      if (buffer.length < length) buffer = new Uint8Array(2 * length);
      inTemporaryFolder('read', () => {
        for (let done = 0, count; done < length; done += count)
          if ((count = readSync(descriptor, buffer, done, length - done, position + done)) === 0)
            throw new Error('a temporary file has shrunk');
      });
      onRead?.({ descriptor, position, length });
      yield buffer.subarray(0, length);
    }
    spareBuffers.push(buffer);
  }
}

/** Keeps lists of pieces in one temporary file. */
export class FileSpool {
  #bytes = 0;
  #heldBytes = 0;
  /** Space that was read and may be overwritten, which is quicker than growing the file and takes no more disk. */
  readonly #free: Space[] = [];

  /** Given a `descriptor`, the spool holds nothing in memory and appends to that file, which the caller must close. */
  constructor(private descriptor?: number) {
    if (descriptor !== undefined) [this.#bytes, this.#heldBytes] = [fstatSync(descriptor).size, Infinity];
  }

  readonly list = (): FileList => new FileList(this);

  readonly listOf = (extents: Extents): FileList => {
    const list = this.list();
    list.addExtents(extents);
    return list;
  };

  readonly reuse = (space: Space): void => void this.#free.push(space);

  /** Writes a piece and returns its extent. Within the first `HELD_BYTES` it returns undefined: the caller holds it. */
  write(piece: Uint8Array): Extents | undefined {
    if ((this.#heldBytes += piece.length) <= HELD_BYTES) return undefined;
    const [descriptor, position] = this.#spaceFor(piece.length);
    inTemporaryFolder('write', () => {
      for (let done = 0; done < piece.length;)
        done += writeSync(descriptor, piece, done, piece.length - done, position + done);
    });
    return [descriptor, position, piece.length];
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  #spaceFor(length: number): [descriptor: number, position: number] {
    while (this.#free.length > 0 && this.#free[this.#free.length - 1].length < length) this.#free.pop();
    const free = this.#free.at(-1);
    if (!free) return [(this.descriptor ??= openTemporary()), (this.#bytes += length) - length];
    free.length -= length;
    return [free.descriptor, (free.position += length) - length];
  }
}
