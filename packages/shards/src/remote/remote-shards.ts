import { attemptEach, MISSING_PAGES, PageCache, Shard } from '@bd-anchors/bd-index/internal';
import { BdError } from '@bd-anchors/core-strings';
import { say } from '@bd-anchors/core-strings/internal';
import type { RemoteCall, RemoteFile } from '@bd-anchors/serialization/internal/portable';
import type { Catalogs } from '../catalog';
import { type AskOptions, closedError, runTask, type ShardRunner, type Task } from '../running/tasks';
import { announce, type RemoteOptions } from './remote-options';

/** The fetched pages are in memory anyway, so this cache only saves checking them again. */
const PAGE_CACHE_BYTES = 2 ** 23;

/** Runs tasks on this thread, on shards whose pages are fetched as the tasks turn out to need them. */
export class RemoteShards implements ShardRunner {
  /** A slice is run again after each round, so it is kept small. Its lookups are enough to fill all connections. */
  readonly maxSliceBytes = 2 ** 17;
  readonly width = 1;
  readonly #shards: Shard[];
  /** Each call is asked about its scan once, however many tasks it has. */
  readonly #scans = new WeakMap<AskOptions, Promise<void>>();

  /** A scan of one shard may hold up to `scanMemory` bytes. */
  constructor(
    private readonly file: RemoteFile,
    private readonly catalogs: Catalogs,
    private readonly options: RemoteOptions,
    private readonly scanMemory = Infinity,
  ) {
    const cache = new PageCache(PAGE_CACHE_BYTES);
    this.#shards = file.shards.map(({ location, sections }) =>
      Shard.inPlace(catalogs.parameters, location.shape, sections, cache),
    );
  }

  ask(numbers: number[], task: Task, options: AskOptions): Promise<unknown[]> {
    const call: RemoteCall = {
      signal: options.signal,
      beforeScan: (bytes) => {
        if (!this.#scans.has(options)) this.#scans.set(options, this.#beforeScan(bytes));
        return this.#scans.get(options) as Promise<void>;
      },
    };
    // Each shard runs alone, so that one that is done is not searched again in the rounds of the others.
    const askOne = (number: number): Promise<unknown> =>
      this.file.run([this.file.shards[number]], () => runTask([this.#shards[number]], task)[0], call);
    return Promise.all(numbers.map(askOne));
  }

  fetchRecords(records?: Iterable<number>, signal?: AbortSignal): Promise<void> {
    const { file, catalogs } = this;
    const wanted = records && new Set(records);
    function read(): void {
      if (wanted)
        attemptEach(wanted, (record) =>
          attemptEach(['nameBytes', 'length'] as const, (field) => catalogs[field](record)),
        );
      else if (file.shards.filter((shard) => !shard.forCatalog()).length > 0) throw MISSING_PAGES;
    }
    return file.run([], read, { signal });
  }

  async close(): Promise<void> {
    this.file.close(closedError());
    this.#shards.length = 0;
  }

  async #beforeScan(bytes: number[]): Promise<void> {
    const { file, options } = this;
    if (bytes.some((ofShard) => ofShard > this.scanMemory)) {
      const problem = `a scan of ${file.name} holds the text of a shard, which is more than the memory limit leaves`;
      throw new BdError(
        'OUT_OF_MEMORY',
        say`${problem}; raise ${{ option: 'maxMemory' }}, or download the file`,
      );
    }
    await announce(
      file.source,
      'text',
      bytes.reduce((sum, more) => sum + more),
      options,
    );
  }
}
