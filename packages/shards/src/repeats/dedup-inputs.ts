// The files that `dedup` reads twice: once to find the repeats, and once to write the rest.
import { statSync } from 'node:fs';
import { type Alphabet, BdError } from '@bd-anchors/core-strings';
import { asIoError } from '@bd-anchors/core-strings/internal';
import type { Format, ReadOptions, RecordBatch } from '@bd-anchors/formats';
import {
  type Chunks,
  displayPath,
  fileChunks,
  type FileEvents,
  type ListedFile,
  type Listing,
  openListed,
  systemPath,
} from '@bd-anchors/formats/internal';
import { type OpenFile, writeTemporary } from '@bd-anchors/serialization/internal';

const CHUNK_BYTES = 2 ** 18;

/** What the first reading found in a file. */
export interface ReadFile {
  format: Format;
  records: number;
  letters: number;
}

function versionOf({ path, size }: ListedFile): string {
  if (size === undefined) return '';
  try {
    const stats = statSync(systemPath(path), { bigint: true });
    return `${stats.ino} ${stats.size} ${stats.mtimeNs}`;
  } catch (error) {
    throw asIoError(error, 'read', displayPath(path));
  }
}

export class TwiceRead {
  /** Those that were skipped are missing. */
  readonly read = new Map<ListedFile, ReadFile>();
  readonly files: ListedFile[];
  readonly #versions: Map<ListedFile, string>;
  /** What came through pipes. */
  readonly #kept = new Map<ListedFile, OpenFile>();

  constructor(readonly listings: Listing[]) {
    this.files = listings.flatMap(({ files }) => files);
    this.#versions = new Map(this.files.map((file) => [file, versionOf(file)]));
  }

  get bytes(): number {
    return this.files.reduce((sum, file) => sum + (file.size ?? this.#kept.get(file)?.size ?? 0), 0);
  }

  async keepPipes(): Promise<void> {
    for (const file of this.files)
      if (file.size === undefined)
        this.#kept.set(file, await writeTemporary(fileChunks(file.path), displayPath(file.path)));
  }

  /** Nothing for a file that can be opened again. */
  chunksOf(file: ListedFile): Chunks | undefined {
    const kept = this.#kept.get(file);
    return (
      kept &&
      (async function* () {
        for (let at = 0; at < kept.size; at += CHUNK_BYTES)
          yield kept.read(at, Math.min(CHUNK_BYTES, kept.size - at)).slice();
      })()
    );
  }

  /** The first reading. `check` sees each file before its records. */
  async *batches(
    options: ReadOptions,
    events: FileEvents,
    check: (name: string, format: Format, alphabet: Alphabet) => void,
  ): AsyncGenerator<RecordBatch & { alphabet: Alphabet }> {
    for (const listing of this.listings) {
      for await (const { file, name, reader } of openListed(
        listing,
        options,
        events,
        listing.isFolder ? undefined : this.chunksOf(listing.files[0]),
      )) {
        const read = { format: reader.format, records: 0, letters: 0 };
        this.read.set(file, read);
        for await (const batch of reader) {
          if (read.letters === 0 && batch.letters.length > 0) check(name, reader.format, reader.alphabet);
          read.records += batch.names.length;
          read.letters += batch.offsets[batch.names.length];
          yield { ...batch, alphabet: reader.alphabet };
        }
      }
    }
  }

  checkUnchanged(file: ListedFile): void {
    if (versionOf(file) === this.#versions.get(file)) return;
    throw new BdError(
      'IO_ERROR',
      `${displayPath(file.path)} changed while it was read; run this again once nothing writes to it`,
    );
  }

  async close(): Promise<void> {
    for (const kept of this.#kept.values()) await kept.close();
  }
}
