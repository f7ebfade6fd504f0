import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Spooled } from '@bd-anchors/bd-index/internal';
import { asIoError } from '@bd-anchors/core-strings/internal';
import { temporaryName } from '@bd-anchors/serialization/internal';

/** Small jobs need no file. */
const HELD_BYTES = 2 ** 20;

function inTemporaryFolder<Result>(action: 'read' | 'write', work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw asIoError(error, action, `in the temporary folder ${tmpdir()} (set by TMPDIR)`);
  }
}

/** Keeps lists of pieces in one temporary file. It has no name, so nothing is left however the process ends. */
export class FileSpool {
  /** In the file. */
  bytes = 0;
  #heldBytes = 0;
  #descriptor: number | undefined;
  readonly #spareBuffers: Uint8Array[] = [];

  readonly list = (): Spooled => {
    // The first pieces may be held. Of the others, this has the position and the length.
    const [held, extents]: [Uint8Array[], number[]] = [[], []];
    const list = {
      bytes: 0,
      append: (piece: Uint8Array): void => {
        list.bytes += piece.length;
        if ((this.#heldBytes += piece.length) <= HELD_BYTES) held.push(new Uint8Array(piece));
        else extents.push(this.#write(piece), piece.length);
      },
      pieces: () => this.#read(held, extents),
    };
    return list;
  };

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #write(piece: Uint8Array): number {
    return inTemporaryFolder('write', () => {
      if (this.#descriptor === undefined) {
        const name = join(tmpdir(), temporaryName());
        this.#descriptor = openSync(name, 'wx+', 0o600);
        unlinkSync(name);
      }
      for (let done = 0; done < piece.length;)
        done += writeSync(this.#descriptor, piece, done, piece.length - done, this.bytes + done);
      return (this.bytes += piece.length) - piece.length;
    });
  }

  *#read(held: Uint8Array[], extents: number[]): Generator<Uint8Array> {
    yield* held;
    let buffer = this.#spareBuffers.pop() ?? new Uint8Array(0);
    for (let i = 0; i < extents.length; i += 2) {
      const [position, length] = [extents[i], extents[i + 1]];
      if (buffer.length < length) buffer = new Uint8Array(2 * length);
      inTemporaryFolder('read', () => {
        for (let done = 0, count; done < length; done += count)
          if (
            (count = readSync(this.#descriptor as number, buffer, done, length - done, position + done)) === 0
          )
            throw new Error('a temporary file has shrunk');
      });
      yield buffer.subarray(0, length);
    }
    this.#spareBuffers.push(buffer);
  }
}
