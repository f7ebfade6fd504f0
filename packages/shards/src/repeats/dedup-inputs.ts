// The files that `dedup` reads twice: once to find the repeats, and once to write the rest.
import { lstatSync, statSync } from 'node:fs';
import { type Alphabet, BdError } from '@bd-anchors/core-strings';
import { asIoError } from '@bd-anchors/core-strings/internal';
import type { Format, ReadOptions, RecordBatch, Warning } from '@bd-anchors/formats';
import {
  brokenByCuts,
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

const MENDS = {
  binary: 'is a binary file, which cuts would break; to cut it all the same, give --encoding binary',
  structured:
    'seems to hold records, which cuts of plain text would break; give --format and any --field, or --format text to cut it all the same',
};

/** A file that links lead to would be a copy of itself. It keeps one path: its own, if that is listed. */
export function withoutLinks(
  listings: Listing[],
  onLeftOut: (name: string, kept: string) => void,
): Listing[] {
  const kept = new Map<string, ListedFile>();
  for (const file of listings.flatMap(({ files }) => files)) {
    const earlier = kept.get(file.identity);
    if (file.size && (!earlier || lstatSync(systemPath(earlier.path)).isSymbolicLink()))
      kept.set(file.identity, file);
  }
  const isKept = (file: ListedFile): boolean => {
    const own = kept.get(file.identity) ?? file;
    if (own !== file) onLeftOut(displayPath(file.path), displayPath(own.path));
    return own === file;
  };
  return listings.map((listing) => ({ ...listing, files: listing.files.filter(isKept) }));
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
    // These wait until it is known whether their file is searched.
    const warnings: [Warning, string][] = [];
    const held = { ...events, onWarning: (...warning: [Warning, string]) => void warnings.push(warning) };
    for (const listing of this.listings.filter(({ files }) => files.length > 0)) {
      const chunks = listing.isFolder ? undefined : this.chunksOf(listing.files[0]);
      for await (const { file, name, reader } of openListed(listing, options, held, chunks)) {
        const { format, alphabet } = reader;
        const read = { format, records: 0, letters: 0 };
        const waiting: RecordBatch[] = [];
        let broken;
        for await (const batch of reader) {
          if (read.letters === 0 && batch.letters.length > 0) {
            const isDoubted = !listing.isFolder && warnings.some(([{ code }]) => code === 'DOUBTFUL_FORMAT');
            if ((broken = brokenByCuts({ name, format, letters: batch.letters, isDoubted }, options))) break;
            check(name, format, alphabet);
          }
          read.records += batch.names.length;
          read.letters += batch.offsets[batch.names.length];
          waiting.push(batch);
          if (read.letters > 0) for (const own of waiting.splice(0)) yield { ...own, alphabet };
        }
        if (broken && !listing.isFolder) throw new BdError('UNSUPPORTED_FORMAT', `${name} ${MENDS[broken]}`);
        if (broken)
          events.onSkip(name, broken === 'binary' ? 'archive or binary file' : 'file of another format');
        else for (const own of waiting) yield { ...own, alphabet };
        if (!broken) this.read.set(file, read);
        for (const warning of warnings.splice(0)) if (!broken) events.onWarning(...warning);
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
