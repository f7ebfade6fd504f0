import { BdError, type Progress } from '@bd-anchors/core-strings';
import { messageOf, say } from '@bd-anchors/core-strings/internal';
import type { Format, ReadOptions, RecordBatch } from '@bd-anchors/formats';
import {
  type Chunks,
  displayPath,
  expectedLetters,
  type FileEvents,
  type ListedFile,
  type Listing,
  listPath,
  openListed,
  SkippedFiles,
} from '@bd-anchors/formats/internal';
import { isUrl, withoutSecrets } from '@bd-anchors/serialization/internal';
import type { ReadFlags } from '../flags/flags';
import type { Reporter } from '../output/reporter';

/** Renames the records of a batch to `path:name`. A `text` record is named by its path already. */
export function qualified(batch: RecordBatch, path: string, format: Format): RecordBatch {
  return format === 'text' ? batch : { ...batch, names: batch.names.map((name) => `${path}:${name}`) };
}

/** Throws if any of these inputs is a URL. */
export function refuseUrls(paths: string[]): void {
  const url = paths.find(isUrl);
  if (url === undefined) return;
  throw new BdError(
    'BAD_ARGUMENT',
    `only a saved index can be read from a URL; download ${withoutSecrets(url)}, or pipe it in`,
  );
}

/** The files that paths on the command line expand to. */
export class InputFiles {
  readonly all: ListedFile[];
  /** The total size of the files, in bytes. */
  readonly total: number;
  /** The bytes read so far. */
  done = 0;
  /** The byte stream of the only file, if it is open already: a pipe cannot be opened twice. */
  chunks: Chunks | undefined;
  readonly skipped = new SkippedFiles();

  private constructor(
    readonly listings: Listing[],
    private readonly reporter: Reporter,
  ) {
    this.all = listings.flatMap(({ files }) => files);
    this.total = this.all.reduce((sum, { size = 0 }) => sum + size, 0);
  }

  static async list(
    paths: string[],
    { exclude, gitignore, encoding }: ReadFlags,
    reporter: Reporter,
  ): Promise<InputFiles> {
    const listings: Listing[] = [];
    refuseUrls(paths);
    for (const path of paths)
      listings.push(await listPath(path, { exclude, gitignore, skipIndexes: encoding !== 'binary' }));
    return new InputFiles(listings, reporter);
  }

  get count(): number {
    return this.all.length;
  }

  /** An estimate of the number of letters. Undefined if the input is a pipe. */
  get expectedLetters(): number | undefined {
    return expectedLetters(this.all);
  }

  /** A name for the input, for use as the subject of a message. */
  get description(): string {
    if (this.listings.length !== 1) return 'the input';
    return this.listings[0].path === '-' ? 'standard input' : displayPath(this.listings[0].path);
  }

  /** Counts bytes that have been read. */
  advance(bytes: number): void {
    this.done = this.total > 0 ? Math.min(this.total, this.done + bytes) : this.done + bytes;
  }

  /** Opens each file that is not skipped. `role` keeps the warnings about texts, patterns and queries apart. */
  async *open(
    options: ReadOptions,
    role: string,
    onProgress?: (progress: Progress) => void,
  ): ReturnType<typeof openListed> {
    const { reporter, skipped } = this;
    const events: FileEvents = {
      onRead: (bytes) => {
        this.advance(bytes);
        onProgress?.({ phase: 'read', done: this.done, total: this.total });
      },
      onWarning: ({ code, records, ...message }, file) => {
        const warning = { code: `${role} ${code}`, ...message };
        if (this.count > 1) reporter.warnOfEach(warning, file, 'files', records);
        else reporter.warn(warning);
      },
      onSkip: skipped.add,
    };
    this.#warnOfPaths(role);
    for (const listing of this.listings) {
      for (const { path, kind } of listing.skipped) skipped.add(displayPath(path), kind);
      yield* openListed(listing, options, events, this.chunks);
    }
    if (skipped.count > 0)
      reporter.warnLater({
        code: `${role} SKIPPED`,
        ...messageOf(say`skipped ${skipped.describe()}${skipped.hints()}`),
      });
  }

  #warnOfPaths(role: string): void {
    for (const folder of this.listings.flatMap(({ gitFolders }) => gitFolders.map(displayPath))) {
      const message = `${folder} is read too; --gitignore leaves it out, with all that git ignores`;
      this.reporter.warnOfEach({ code: `${role} GIT_FOLDER`, message }, folder, 'folders');
    }
    const firstPaths = new Map<string, string>();
    for (const { path, identity, size } of this.all) {
      const first = firstPaths.get(identity);
      if (first === undefined) firstPaths.set(identity, path);
      if (first === undefined || first === path || !size) continue;
      const message = `${displayPath(path)} is the same file as ${displayPath(first)}; both are kept, so its hits come twice`;
      this.reporter.warnOfEach({ code: `${role} SAME_FILE`, message }, displayPath(path), 'files');
    }
  }
}
