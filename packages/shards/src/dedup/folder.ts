// Writes the output of `dedup` for a folder or several files: data files are rewritten, and other files are copied.
import path from 'node:path';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import type { Format } from '@bd-anchors/formats';
import {
  becomesJsonl,
  compressionOf,
  displayPath,
  jsonlName,
  listFirst,
  type ListedFile,
} from '@bd-anchors/formats/internal';
import type { FolderWriter } from './folder-writer';
import { compressedOnThreads } from '../threads/compress-threads';
import type { DedupInputs } from './inputs';
import { pathMapper, sameOutput } from './output';
import type { Rewriter } from './rewriter';
import { readCard, staleIndexTest } from './stale-files';

export class FolderOutput {
  /** The path of each file in the output. */
  readonly #paths = new Map<ListedFile, string>();
  readonly #usedPaths = new Set<string>();
  /** The tables that come out as JSONL. */
  readonly #converted = new Set<ListedFile>();
  readonly #changed = new Set<ListedFile>();

  constructor(
    private readonly inputs: DedupInputs,
    private readonly options: {
      keepFormat?: boolean;
      encoding?: string;
      threads?: number;
      maxMemory?: number;
    },
  ) {
    for (const listing of inputs.listings) {
      const within = pathMapper(listing, inputs.listings);
      for (const file of listing.files)
        this.#assignPath(file, within(file.path), 'give the folder that holds them both');
    }
  }

  /** Gives a table its new name, if it comes out as JSONL. */
  plan(file: ListedFile, format: Format): void {
    if (!becomesJsonl(format, Boolean(this.options.keepFormat)) || this.#converted.has(file)) return;
    this.#converted.add(file);
    const old = this.#paths.get(file) as string;
    this.#usedPaths.delete(old);
    this.#assignPath(
      file,
      jsonlName(old),
      say`give ${{ option: 'keepFormat' }}, or leave one out with ${{ option: 'exclude' }}`,
    );
  }

  async fill(folder: FolderWriter, rewriter: Rewriter): Promise<void> {
    const { listings } = this.inputs;
    for (const listing of listings.filter(({ isFolder }) => isFolder)) {
      const within = pathMapper(listing, listings);
      for (const source of [listing.path, ...listing.folders]) await folder.folder(within(source), source);
    }
    await this.#writeData(folder, rewriter);
    this.#warnOfUnread(rewriter);
    await this.#copyOthers(folder, rewriter);
    await this.#copySpecial(folder, rewriter);
  }

  #assignPath(file: ListedFile, within: string, advice: Wording): void {
    if (this.#usedPaths.has(within)) throw sameOutput(within, advice);
    this.#usedPaths.add(within);
    this.#paths.set(file, within);
  }

  /** Writes the searched files. One that loses nothing is copied, and a plain text that is dropped is left out. */
  async #writeData(folder: FolderWriter, rewriter: Rewriter): Promise<void> {
    const { encoding, keepFormat } = this.options;
    const isBinary = encoding === 'binary';
    const keepsEncoding = encoding === undefined || isBinary || keepFormat;
    for (const [file, { format }] of this.inputs.read) {
      this.plan(file, format);
      const within = this.#paths.get(file) as string;
      const isFile = file.size !== undefined;
      if (isFile && keepsEncoding && !this.#converted.has(file) && rewriter.skipIfUnmarked(file)) {
        await folder.copy(within, file.path);
        this.inputs.checkUnchanged(file);
        continue;
      }
      this.#changed.add(file);
      const compression = isFile && !isBinary ? await compressionOf(file.path) : undefined;
      await folder.file(
        within,
        compressedOnThreads(rewriter.rewrite(file), compression, this.options),
        file.path,
      );
      if (format === 'text' && rewriter.files.at(-1)?.droppedRecords) await folder.remove(within);
    }
  }

  async #copyOthers(folder: FolderWriter, rewriter: Rewriter): Promise<void> {
    const { files, read, links } = this.inputs;
    const pathsOf = (listed: ListedFile[]): string[] => listed.map((file) => path.normalize(file.path));
    const stalenessOf = staleIndexTest(
      pathsOf([...this.#changed]),
      pathsOf(files.filter((file) => !this.#changed.has(file))),
      this.#changed.size > 0 && rewriter.holdsSequences,
    );
    for (const file of files.filter((other) => !read.has(other))) {
      const [name, target] = [displayPath(file.path), links.get(file)];
      const staleness = stalenessOf(path.normalize(file.path));
      if (target && read.has(target)) {
        rewriter.warn(
          'SAME_FILE',
          name,
          `${name} is the same file as ${displayPath(target.path)}, and is left out`,
        );
      } else if (staleness === 'stale') {
        rewriter.warn(
          'STALE_INDEX',
          name,
          `${name} describes data that has changed, and is left out; make it again`,
        );
      } else {
        await folder.copy(this.#paths.get(file) as string, file.path);
        if (staleness)
          rewriter.warn(
            'DOUBTFUL_INDEX',
            name,
            `${name} is copied, but may index sequences that have changed`,
          );
        await this.#warnOfCard(file, rewriter);
      }
    }
  }

  async #warnOfCard(file: ListedFile, rewriter: Rewriter): Promise<void> {
    const { hasCounts, namesFiles } = await readCard(file);
    if (!hasCounts && !namesFiles) return;
    const shrunk = rewriter.files.filter(({ droppedRecords }) => droppedRecords > 0);
    const problems = [
      hasCounts &&
        shrunk.length > 0 &&
        "states row counts that have changed; correct its num_examples, or remove the splits' sizes",
      this.#converted.size > 0 &&
        say`describes tables that are now JSONL; ${{ option: 'keepFormat' }} keeps them as they were`,
      shrunk.some(({ records, droppedRecords }) => droppedRecords === records) &&
        'must not name a split whose files are all empty now',
    ].filter(Boolean);
    const name = displayPath(file.path);
    const joined = problems.flatMap(
      (problem, i) => say`${i === 0 ? name : '. It also'} ${problem as Wording}`,
    );
    if (problems.length > 0) rewriter.warn('STALE_CARD', name, joined);
  }

  /**
   * Handles what the listing skipped, such as dangling links and saved indexes. A saved index does not say what it was
   * built from, so it is copied only if no file has changed.
   */
  async #copySpecial(folder: FolderWriter, rewriter: Rewriter): Promise<void> {
    const { listings } = this.inputs;
    for (const listing of listings) {
      for (const { path: source, kind } of listing.skipped) {
        const [name, within] = [displayPath(source), pathMapper(listing, listings)(source)];
        if (kind === 'dangling link') await folder.link(within, source);
        else if (kind !== 'saved index')
          rewriter.warn('LEFT_OUT', name, `${name} is a ${kind}, and is left out`);
        else if (this.#changed.size === 0) await folder.copy(within, source);
        else
          rewriter.warn(
            'STALE_INDEX',
            name,
            `${name} may index data that has changed, and is left out; make it again`,
          );
      }
    }
  }

  #warnOfUnread(rewriter: Rewriter): void {
    const { listings, hidden, skipped } = this.inputs;
    const git = listings.flatMap(({ gitFolders }) => gitFolders.map(displayPath));
    const names = [...hidden].map(displayPath);
    const parts = [
      git.length > 0 && `${listFirst(git)} ${git.length > 1 ? 'are' : 'is'} neither read nor copied`,
      names.length > 0 &&
        `hidden files and folders (${listFirst(names)}) are copied as they are, and count as no copy`,
    ].filter(Boolean);
    if (parts.length > 0) rewriter.warn('HIDDEN_FILES', git[0] ?? names[0], parts.join('; '));
    if (skipped.count > 0)
      rewriter.warn(
        'NOT_DATA',
        displayPath(listings[0].path),
        say`not searched, and not cut: ${skipped.describe()}${skipped.hints()}`,
      );
  }
}
