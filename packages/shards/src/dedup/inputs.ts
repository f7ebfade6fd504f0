// The files that `dedup` reads twice: once to find the repeats, and once to write the rest.
import { lstatSync, statSync } from 'node:fs';
import path from 'node:path';
import { type Alphabet, BdError } from '@bd-anchors/core-strings';
import { asIoError } from '@bd-anchors/core-strings/internal';
import type { Format, ReadOptions, RecordBatch } from '@bd-anchors/formats';
import {
  type Chunks,
  displayPath,
  fileChunks,
  type FileEvents,
  joinInputs,
  type ListedFile,
  type Listing,
  type OpenInput,
  openListed,
  SkippedFiles,
  systemPath,
  type TextBatch,
} from '@bd-anchors/formats/internal';
import { type OpenFile, writeTemporary } from '@bd-anchors/serialization/internal';

const CHUNK_BYTES = 2 ** 18;

/** What the first reading found in a file. */
export interface ReadFile {
  format: Format;
  records: number;
  letters: number;
}

/** A string that changes when the file is modified or replaced. It is empty for a pipe. */
function versionOf({ path, size }: ListedFile): string {
  if (size === undefined) return '';
  try {
    const stats = statSync(systemPath(path), { bigint: true });
    return `${stats.ino} ${stats.size} ${stats.mtimeNs}`;
  } catch (error) {
    throw asIoError(error, 'read', displayPath(path));
  }
}

/** The outermost hidden file or folder on the way from a listing's top to a file, if there is one. */
function hiddenPartOf({ path: top, isFolder }: Listing, file: ListedFile): string | undefined {
  const names = isFolder ? path.relative(top, file.path).split(path.sep) : [];
  const depth = names.findIndex((name) => name.startsWith('.'));
  return depth < 0 ? undefined : path.join(top, ...names.slice(0, depth + 1));
}

/** Maps each extra path to a file (a link) to the path that is read. A real path is preferred to a symbolic link. */
function linksAmong(files: ListedFile[]): Map<ListedFile, ListedFile> {
  const read = new Map<string, ListedFile>();
  for (const file of files) {
    const earlier = read.get(file.identity);
    if (file.size && (!earlier || lstatSync(systemPath(earlier.path)).isSymbolicLink()))
      read.set(file.identity, file);
  }
  const pairs = files.map((file) => [file, read.get(file.identity) ?? file] as const);
  return new Map(pairs.filter(([file, target]) => file !== target));
}

export class DedupInputs {
  readonly files: ListedFile[];
  /** The files that are searched, in the order of their records. The first reading fills this map. */
  readonly read = new Map<ListedFile, ReadFile>();
  /** The outermost hidden files and folders. They are not read, since caches and backups hold copies of the data. */
  readonly hidden = new Set<string>();
  /** Maps extra paths of a file to the one that is read. A file that was read twice would count as a copy of itself. */
  readonly links: Map<ListedFile, ListedFile>;
  /** The other files that are not searched. */
  readonly skipped = new SkippedFiles();
  /** The listings without hidden files and links. */
  readonly #candidates: Listing[];
  readonly #versions: Map<ListedFile, string>;
  /** Temporary copies of the inputs that are pipes, which cannot be read twice. */
  readonly #piped = new Map<ListedFile, OpenFile>();

  constructor(readonly listings: Listing[]) {
    this.files = listings.flatMap(({ files }) => files);
    this.#versions = new Map(this.files.map((file) => [file, versionOf(file)]));
    const visible = listings.map((listing) =>
      listing.files.filter((file) => {
        const hidden = hiddenPartOf(listing, file);
        if (hidden !== undefined) this.hidden.add(hidden);
        return hidden === undefined;
      }),
    );
    this.links = linksAmong(visible.flat());
    this.#candidates = listings.map((listing, i) => ({
      ...listing,
      files: visible[i].filter((file) => !this.links.has(file)),
    }));
  }

  get candidates(): ListedFile[] {
    return this.#candidates.flatMap(({ files }) => files);
  }

  get bytes(): number {
    return this.candidates.reduce((sum, file) => sum + (file.size ?? this.#piped.get(file)?.size ?? 0), 0);
  }

  async keepPipes(): Promise<void> {
    for (const file of this.files)
      if (file.size === undefined)
        this.#piped.set(file, await writeTemporary(fileChunks(file.path), displayPath(file.path)));
  }

  /** The saved contents of a pipe, or undefined for a file that can be opened again. */
  chunksOf(file: ListedFile): Chunks | undefined {
    const kept = this.#piped.get(file);
    return (
      kept &&
      (async function* () {
        for (let at = 0; at < kept.size; at += CHUNK_BYTES)
          yield kept.read(at, Math.min(CHUNK_BYTES, kept.size - at)).slice();
      })()
    );
  }

  /** Reads the inputs for the first time. `check` is called for each file with letters, before they are yielded. */
  batches(
    options: ReadOptions,
    events: Omit<FileEvents, 'onSkip'>,
    check: (file: ListedFile, format: Format, alphabet: Alphabet) => void,
  ): AsyncGenerator<TextBatch> {
    const { read, skipped } = this;
    async function* counted(
      batches: AsyncIterable<RecordBatch>,
      found: ReadFile,
      start: () => void,
    ): AsyncGenerator<RecordBatch> {
      for await (const batch of batches) {
        if (found.letters === 0 && batch.letters.length > 0) start();
        found.records += batch.names.length;
        found.letters += batch.offsets[batch.names.length];
        yield batch;
      }
    }
    const open = async function* (this: DedupInputs): AsyncGenerator<OpenInput> {
      for (const listing of this.#candidates.filter(({ files }) => files.length > 0)) {
        const chunks = listing.isFolder ? undefined : this.chunksOf(listing.files[0]);
        for await (const { file, name, reader } of openListed(
          listing,
          options,
          { ...events, onSkip: skipped.add },
          chunks,
        )) {
          const { format, alphabet } = reader;
          const found = { format, records: 0, letters: 0 };
          read.set(file, found);
          yield { name, alphabet, batches: counted(reader, found, () => check(file, format, alphabet)) };
        }
      }
    };
    return joinInputs(open.call(this), () => {
      for (const hidden of this.hidden) skipped.add(displayPath(hidden), 'hidden file or folder');
      return skipped.describeEmpty('the input');
    });
  }

  checkUnchanged(file: ListedFile): void {
    if (versionOf(file) === this.#versions.get(file)) return;
    throw new BdError(
      'IO_ERROR',
      `${displayPath(file.path)} changed while it was read; run this again once nothing writes to it`,
    );
  }

  async close(): Promise<void> {
    for (const kept of this.#piped.values()) await kept.close();
  }
}
