// An index file that is read by ranges, from a URL or any other source that takes time to read.
import { MISSING_PAGES, type SectionName, SURE } from '@bd-anchors/bd-index/internal';
import { type AsyncOptions, BdError, compareBytes, type ProgressOptions } from '@bd-anchors/core-strings';
import { inOrder, say, untilAborted } from '@bd-anchors/core-strings/internal';
import { type Catalog, type CatalogPages, pagedCatalog } from '../catalog';
import { MAX_MAP_FRAME_BYTES, type RandomAccess } from '../frames';
import { type Layout, readLayout, readVersion, TAIL_BYTES } from '../layout';
import type { PageLocation } from '../pages';
import { type ByteSource, changedError } from './byte-source';
import { FetchedShard } from './fetched-shard';
import { Limiter } from './limiter';
import { MAX_RANGE_BYTES, type PageRange, Round } from './round';
import { Wants } from './wants';

/** The bytes that are read from the start of a file to open it. They hold the names of a genome's records. */
const HEAD_BYTES = 2 ** 14;
/** The ranges of a whole download that are under way at once. */
const DOWNLOAD_WIDTH = 4;
/**
 * A search that is still not done after `from` rounds reads page after page. It then gets whole blocks, which double in
 * size every few rounds, so that no search takes much over a hundred rounds.
 */
const WIDENING = { from: 32, roundsPerDoubling: 4 };

/** Stops the requests that an ended call has left. Nobody sees it. */
const ENDED = new Error('the call has ended');

export interface RemoteFileOptions extends ProgressOptions {
  /** Beyond this many bytes, the pages of shards that no search is using are dropped. */
  cacheBytes: number;
}

/** A search, as `RemoteFile.run` needs to know it. */
export interface RemoteCall {
  signal?: AbortSignal;
  /** Called before a scan's sections are fetched, with the missing bytes of each shard. It throws to refuse. */
  beforeScan?(bytes: number[]): Promise<void>;
}

function widen(wants: Wants<FetchedShard>, round: number): void {
  const size = 2 ** Math.floor((round - WIDENING.from) / WIDENING.roundsPerDoubling);
  if (size <= 1) return;
  for (const [shard, pages] of wants.pages) {
    const blocks = [...pages].flatMap(([page, doubt]) =>
      doubt === SURE ? [shard.blockAround(page, size)] : [],
    );
    for (const [first, end] of new Map(blocks))
      for (let page = first; page < end; page++) pages.set(page, SURE);
  }
}

export class RemoteFile {
  size = 0;
  /** The shards, or none for a file of format version 1, which cannot be searched in place. */
  shards: FetchedShard[] = [];
  catalogs: Catalog[] = [];
  /** What the searches have fetched so far. */
  readonly spent = { bytes: 0, requests: 0 };
  readonly #progress = { done: 0, total: 0 };
  /** The calls that are under way, and the reason why the file was closed, if it was. */
  readonly #calls = new Set<AbortController>();
  #closedBy: Error | undefined;
  /** The last bytes of the file as it was opened. They end in a checksum that depends on all of it. */
  #tail: Uint8Array = new Uint8Array(0);
  /** Scans that do not fit in the cache together take turns. */
  readonly #scanTurns = new Limiter(1);
  #wants: Wants<FetchedShard> | undefined;
  #round: Round | undefined;

  constructor(
    readonly source: ByteSource,
    private readonly options: RemoteFileOptions,
  ) {}

  get name(): string {
    return this.source.name;
  }

  /** Reads all of the file but the bodies of its shards. Returns undefined for format version 1. */
  async open(signal?: AbortSignal): Promise<Layout | undefined> {
    const { stopped, end } = this.#begin(signal);
    try {
      return await this.#open(stopped);
    } catch (error) {
      throw this.explain(error);
    } finally {
      end();
    }
  }

  /**
   * Runs `work`, which reads the `used` shards, and runs it again after each round of fetching the pages that it lacks.
   * So `work` must change nothing that a later run depends on.
   */
  async run<Result>(used: FetchedShard[], work: () => Result, call: RemoteCall): Promise<Result> {
    const { stopped, end } = this.#begin(call.signal);
    for (const shard of used) shard.users++;
    try {
      return await this.#runInRounds(used, work, call, stopped, false);
    } finally {
      end();
      for (const shard of used) shard.users--;
      this.#trim(used);
    }
  }

  /** Yields all bytes of the file. Throws, before the last piece, if it is no longer the file that was opened. */
  async *download({ signal }: AsyncOptions): AsyncGenerator<Uint8Array> {
    const [{ size }, { stopped, end }] = [this, this.#begin(signal)];
    const tailStart = size - this.#tail.length;
    const starts = Array.from(
      { length: Math.ceil(tailStart / MAX_RANGE_BYTES) },
      (_, i) => i * MAX_RANGE_BYTES,
    );
    const read = (start: number, to: number): Promise<Uint8Array> =>
      untilAborted(this.source.read(start, to, stopped, this.#count), stopped);
    this.#progress.total += size;
    try {
      yield* inOrder(starts, DOWNLOAD_WIDTH, (start) =>
        read(start, Math.min(start + MAX_RANGE_BYTES, tailStart)),
      );
      if (compareBytes(await read(tailStart, size), this.#tail) !== 0) throw changedError(this.name);
      yield this.#tail;
    } finally {
      end();
    }
  }

  /** A checksum that fails in a file that has changed shows no damage. */
  explain(error: unknown): unknown {
    const isDamage = error instanceof BdError && error.code === 'DAMAGED_INDEX';
    return isDamage && this.source.hasChanged ? changedError(this.name) : error;
  }

  /** Frees the pages of all shards that are not in use, apart from the names and lengths of records. */
  dropPages(): void {
    for (const shard of this.shards) if (shard.users === 0) shard.drop(false);
  }

  /** Ends all searches, with `reason`. */
  close(reason: Error): void {
    this.#closedBy = reason;
    for (const call of this.#calls) call.abort(reason);
    this.dropPages();
  }

  /** Starts a call. `stopped` is aborted by the caller's signal, by `close`, and by `end`, which ends the call. */
  #begin(signal: AbortSignal | undefined): { stopped: AbortSignal; end: () => void } {
    if (this.#closedBy) throw this.#closedBy;
    const call = new AbortController();
    this.#calls.add(call);
    return {
      stopped: signal ? AbortSignal.any([call.signal, signal]) : call.signal,
      end: () => void (this.#calls.delete(call) && call.abort(ENDED)),
    };
  }

  readonly #count = (bytes: number): void => {
    const progress = this.#progress;
    this.options.onProgress?.({ phase: 'read', done: (progress.done += bytes), total: progress.total });
  };

  async #read(start: number, end: number, signal: AbortSignal): Promise<Uint8Array> {
    let missing = end - start;
    this.#progress.total += missing;
    try {
      return await this.source.read(start, end, signal, (bytes) => {
        missing -= bytes;
        this.#count(bytes);
      });
    } finally {
      this.#progress.total -= missing;
    }
  }

  async #open(signal: AbortSignal): Promise<Layout | undefined> {
    signal.throwIfAborted();
    const { size, head, tail } = await untilAborted(this.source.open(HEAD_BYTES, TAIL_BYTES, signal), signal);
    const spans = new Map([
      [size - tail.length, tail],
      [0, head],
    ]);
    [this.size, this.#tail] = [size, tail];
    this.#count((this.#progress.total = Math.min(size, head.length + tail.length)));
    let wanted = [0, 0];
    const file: RandomAccess = {
      name: this.name,
      size,
      read(position, length) {
        for (const [start, bytes] of spans)
          if (start <= position && position + length <= start + bytes.length)
            return bytes.subarray(position - start, position - start + length);
        wanted = [position, Math.min(size, position + Math.max(length, MAX_MAP_FRAME_BYTES))];
        throw MISSING_PAGES;
      },
    };
    // This takes more rounds only for very many shards or, in format version 2, one for each shard.
    for (; ; spans.set(wanted[0], await this.#read(wanted[0], wanted[1], signal))) {
      try {
        return readVersion(file) === 1 ? undefined : this.#adopt(readLayout(file), spans);
      } catch (error) {
        if (error !== MISSING_PAGES) throw error;
      }
    }
  }

  #adopt(layout: Layout, spans: Map<number, Uint8Array>): Layout {
    const pages: CatalogPages = new Map();
    this.shards = layout.shards.map(
      ({ location }) => new FetchedShard(this, location as PageLocation, this.#currentWants),
    );
    this.catalogs = this.shards.map(({ location, sections }, i) =>
      pagedCatalog(location.shape, sections, pages, i),
    );
    for (const shard of this.shards) for (const [start, bytes] of spans) shard.keep(start, bytes);
    return layout;
  }

  /** Outside `run`, only a catalog is ever read. */
  readonly #currentWants = (): Wants<FetchedShard> => {
    if (this.#wants) return this.#wants;
    throw new BdError(
      'BAD_ARGUMENT',
      say`the names and lengths of these records of ${this.name} have not been fetched; await ${{ call: 'fetchRecords' }} first`,
    );
  };

  async #runInRounds<Result>(
    used: FetchedShard[],
    work: () => Result,
    call: RemoteCall,
    signal: AbortSignal,
    hasTurn: boolean,
  ): Promise<Result> {
    for (let round = 0; ; round++) {
      signal.throwIfAborted();
      const wants = (this.#wants = new Wants());
      try {
        const result = work();
        if (!wants.hasMissed) return result;
      } catch (error) {
        if (!wants.hasMissed && error !== MISSING_PAGES) throw this.explain(error);
      } finally {
        this.#wants = undefined;
      }
      if (wants.scanned.size > 0 && !hasTurn && (await this.#needsTurn(wants.scanned, call)))
        return this.#scanTurns.run(() => {
          this.#trim(used);
          return this.#runInRounds(used, work, call, signal, true);
        });
      signal.throwIfAborted();
      widen(wants, round);
      if (!this.#round?.isOpen) this.#round = new Round(this.source.connections, this.#fetchRange);
      await this.#round.join(wants, signal);
    }
  }

  /** Asks the caller's leave for a scan. Returns whether the scans of all shards are too large to run together. */
  async #needsTurn(sections: Set<SectionName>, call: RemoteCall): Promise<boolean> {
    const bytes = this.shards.map((shard) => shard.missingBytes(sections));
    await call.beforeScan?.(bytes);
    return bytes.reduce((sum, more) => sum + more) > this.options.cacheBytes;
  }

  readonly #fetchRange = async ({ shard, first, end }: PageRange, signal: AbortSignal): Promise<void> => {
    const start = shard.startOf(first);
    const bytes = await this.#read(start, shard.startOf(end), signal);
    shard.keep(start, bytes);
    this.spent.bytes += bytes.length;
    this.spent.requests++;
  };

  /** Keeps the cache within its size. What a scan has fetched of the `recent` shards stays, as more may follow. */
  #trim(recent: FetchedShard[]): void {
    let excess = this.shards.reduce((sum, { bytes }) => sum + bytes, -this.options.cacheBytes);
    for (const shard of this.shards) {
      if (excess <= 0) return;
      if (shard.users > 0) continue;
      const { bytes } = shard;
      shard.drop(recent.includes(shard));
      excess -= bytes - shard.bytes;
    }
  }
}
