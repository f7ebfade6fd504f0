// All that can be asked of one shard: the steps of every query, and those that serve the collection itself.
import { checkPages, type Shard, verifyShard } from '@bd-anchors/bd-index/internal';
import { BdError, type PackedStrings } from '@bd-anchors/core-strings';
import type { Catalogs } from '../catalog';
import { readExcerpts } from '../excerpts/read-excerpts';
import { QUERIES } from '../queries';
import type { Step, Steps } from '../queries/query';
import { readPiece } from '../repeats/read-piece';

const COLLECTION_STEPS: Steps = {
  extract: {
    run(shard, { record, start, end }: { record: number; start: number; end: number }) {
      const [offset] = shard.originalSpan(record);
      return shard.readOriginal(offset + start, offset + end);
    },
    isQuick: () => true,
  },
  excerpts: { run: readExcerpts },
  readPiece: { run: readPiece },
  verify: {
    run(shard, { rebuild }: { rebuild: boolean }) {
      if (shard.isInPlace) checkPages(shard);
      if (rebuild) verifyShard(shard, {});
      return null;
    },
  },
};

const STEPS = new Map(
  [COLLECTION_STEPS, ...Object.values(QUERIES).map(({ steps }): Steps => steps)].flatMap((steps) =>
    Object.entries(steps),
  ),
);

/** A step, by its name, with its input. */
export interface Task {
  kind: string;
  input: { queries?: PackedStrings; [field: string]: unknown };
}

export function stepOf({ kind }: Task): Step<object, unknown> {
  const step = STEPS.get(kind);
  if (step) return step;
  throw new BdError(
    'BAD_ARGUMENT',
    `this worker knows no task "${kind}"; run the same release on all machines`,
  );
}

/** Runs a task on this thread, and returns a result for each shard. */
export function runTask(shards: Shard[], task: Task): unknown[] {
  const { run, together } = stepOf(task);
  try {
    return together && shards.length > 1
      ? together.run(shards, task.input)
      : shards.map((shard) => run(shard, task.input));
  } catch (error) {
    // Pages read in place pass their checksums but are not validated as a loaded shard is, so a trap means damage.
    const inPlace = shards.find(({ isInPlace }) => isInPlace);
    throw inPlace && error instanceof WebAssembly.RuntimeError ? inPlace.damaged() : error;
  }
}

/** Returns the task with its queries' letters replaced by `letters`, such as a copy in another buffer. */
export function withLetters(task: Task, letters: Uint8Array): Task {
  const { queries } = task.input;
  return queries
    ? { ...task, input: { ...task.input, queries: { letters, offsets: queries.offsets } } }
    : task;
}

/** The estimated milliseconds that a whole call takes on loaded shards. */
export interface CostEstimate {
  cost: number;
  /** The part of `cost` that is spent on scans of the text, which are about as quick in place. */
  scanCost?: number;
}

/** The options of a task. They describe the whole call that it belongs to, and all tasks of a call share one object. */
export interface AskOptions extends CostEstimate {
  signal?: AbortSignal;
  /** Whether this task is the whole call, so that using a worker thread would only add the time to start it. */
  isLone?: boolean;
}

/** Runs whole tasks (see `threads/whole-tasks.ts`) on worker threads. */
export interface WholeTaskRunner {
  readonly threads: number;
  /** Starts the threads ahead of their first task. */
  warmUp(): void;
  /**
   * Starts a task, whose generator yields its output and returns its result. Resolves to undefined if the shards are
   * loaded one at a time, which worker threads cannot do.
   */
  start(input: unknown, options: AskOptions): Promise<AsyncGenerator<Uint8Array, unknown> | undefined>;
}

/** Runs tasks on a collection's shards, whether they are in this process or on a cluster. */
export interface ShardRunner {
  /** A slice ends once it has this many bytes. */
  readonly maxSliceBytes?: number;
  /** How many slices of a call to run at once. */
  readonly width: number;
  /** Whether a call with this demand loads the shards again, one at a time. */
  loadsOneAtATime?(demand: CostEstimate): boolean;
  /** Runs a task on the given shards, and returns a result for each. Shards in one process get a single request. */
  ask(shards: number[], task: Task, options: AskOptions): Promise<unknown[]>;
  /** Returns a runner for whole tasks, if there are worker threads that can reach all the shards. */
  wholeTasks?(catalogs: Catalogs): WholeTaskRunner | undefined;
  /** Present if the catalogs are remote. Fetches the names and lengths of some records, by default all. */
  fetchRecords?(records?: Iterable<number>, signal?: AbortSignal): Promise<void>;
  close(): Promise<void>;
}

/** Makes a runner that runs every task on the calling thread. `shards` returns the shards, until it is closed. */
export function runnerOnThisThread(shards: () => Shard[]): ShardRunner {
  let current: typeof shards | undefined = shards;
  return {
    width: 1,
    async ask(numbers, task, { signal }) {
      signal?.throwIfAborted();
      const all = current?.();
      if (!all) throw closedError();
      return runTask(
        numbers.map((number) => all[number]),
        task,
      );
    },
    close: async () => void (current = undefined),
  };
}

export function closedError(): BdError {
  return new BdError('BAD_ARGUMENT', 'the collection is closed; open it again');
}
