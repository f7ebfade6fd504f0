import { BdError } from '@bd-anchors/core-strings';
import { untilAborted } from '@bd-anchors/core-strings/internal';
import type { RemoteFile } from '@bd-anchors/serialization/internal';
import type { Catalogs } from '../catalog';
import type { CollectionParts } from '../collection-parts';
import type { AskOptions, CostEstimate, ShardRunner, Task } from '../running/tasks';

/** A request costs about as much time as this many bytes of a download. */
const REQUEST_BYTES = 2 ** 13;

/** Searches a remote file where it is, until that has cost as much as downloading it. It then goes on with a copy. */
export class RemoteAtFirst implements ShardRunner {
  #current: ShardRunner;
  #switching: Promise<void> | undefined;

  /** `openCopy` downloads the file and opens it. */
  constructor(
    private readonly file: RemoteFile,
    private readonly catalogs: Catalogs,
    private readonly remote: ShardRunner,
    private readonly openCopy: () => Promise<CollectionParts>,
  ) {
    this.#current = remote;
  }

  get maxSliceBytes(): number | undefined {
    return this.#current.maxSliceBytes;
  }

  get width(): number {
    return this.#current.width;
  }

  loadsOneAtATime(demand: CostEstimate): boolean {
    return this.#current.loadsOneAtATime?.(demand) ?? false;
  }

  async ask(shards: number[], task: Task, options: AskOptions): Promise<unknown[]> {
    const { spent, size } = this.file;
    if (
      this.#current === this.remote &&
      options.cost > 0 &&
      spent.bytes + REQUEST_BYTES * spent.requests > size
    )
      await untilAborted((this.#switching ??= this.#switch()), options.signal);
    return this.#current.ask(shards, task, options);
  }

  async fetchRecords(records?: Iterable<number>, signal?: AbortSignal): Promise<void> {
    await this.#current.fetchRecords?.(records, signal);
  }

  async close(): Promise<void> {
    await this.remote.close();
    await this.#switching?.catch(() => undefined);
    await this.#current.close();
  }

  async #switch(): Promise<void> {
    try {
      const copy = await this.openCopy();
      // The array is shared, since the copy replaces its catalogs when it loads the shards.
      this.catalogs.shards = copy.catalogs.shards;
      this.#current = copy.runner;
      this.file.dropPages();
    } catch (error) {
      // The download was declined or has failed. Searches go on without it, and fail by themselves if they must.
      if (!(error instanceof BdError)) throw error;
    }
  }
}
