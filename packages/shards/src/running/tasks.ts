// All that can be asked of one shard: the steps of every query, and those that serve the collection itself.
import { checkPages, type Shard, verifyShard } from '@bd-anchors/bd-index/internal';
import { BdError, type PackedStrings } from '@bd-anchors/core-strings';
import type { Catalogs } from '../catalog';
import { QUERIES } from '../queries';
import type { Step, Steps } from '../queries/query';
import { readPiece } from '../repeats/read-piece';

const OWN_STEPS: Steps = {
  extract: {
    run(shard, { record, start, end }: { record: number; start: number; end: number }) {
      const [offset] = shard.givenSpan(record);
      return shard.readGiven(offset + start, offset + end);
    },
    isQuick: () => true,
  },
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
  [OWN_STEPS, ...Object.values(QUERIES).map(({ steps }): Steps => steps)].flatMap((steps) =>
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

/** The result of each shard. */
export function runTask(shards: Shard[], task: Task): unknown[] {
  const { run, together } = stepOf(task);
  try {
    return together && shards.length > 1
      ? together.run(shards, task.input)
      : shards.map((shard) => run(shard, task.input));
  } catch (error) {
    // What a search in place reads has passed its checksum, but was not checked as a loaded shard is.
    const inPlace = shards.find(({ isInPlace }) => isInPlace);
    throw inPlace && error instanceof WebAssembly.RuntimeError ? inPlace.damaged() : error;
  }
}

/** The task, with its queries' letters in another place. */
export function withLetters(task: Task, letters: Uint8Array): Task {
  const { queries } = task.input;
  return queries
    ? { ...task, input: { ...task.input, queries: { letters, offsets: queries.offsets } } }
    : task;
}

/** Guesses at the milliseconds that a whole call takes on shards in memory. */
export interface Demand {
  cost: number;
  /** The part that scans of the text take, which are about as quick in place. */
  scanCost?: number;
}

/** The demand is that of the call of which the task is a part. */
export interface AskOptions extends Demand {
  signal?: AbortSignal;
  /** Whether the task is all of the call, so that a worker thread would only add its start. */
  isLone?: boolean;
}

/** Gives whole tasks to worker threads. */
export interface WholeTaskRunner {
  readonly threads: number;
  /** Starts the threads ahead of their first task. */
  warmUp(): void;
  /** Starts a task, and gives its pieces and its result. Nothing if the shards are loaded in turn, which threads cannot do. */
  start(input: unknown, options: AskOptions): Promise<AsyncGenerator<Uint8Array, unknown> | undefined>;
}

/** Wherever the shards are. */
export interface ShardRunner {
  /** A slice ends once it has this many bytes. */
  readonly maxSliceBytes?: number;
  /** How many slices of a call to ask about at once. */
  readonly width: number;
  /** Whether a call loads each shard anew. */
  takesTurns?(demand: Demand): boolean;
  /** The result of each shard. Those that lie together are asked together. */
  ask(shards: number[], task: Task, options: AskOptions): Promise<unknown[]>;
  /** If there are threads that have all the shards. */
  wholeTasks?(catalogs: Catalogs): WholeTaskRunner | undefined;
  close(): Promise<void>;
}
