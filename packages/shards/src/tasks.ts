// All that can be asked of one shard: the steps of every query, and two that serve the collection itself.
import { type Shard, verifyShard } from '@bd-anchors/bd-index/internal';
import { BdError, type PackedStrings } from '@bd-anchors/core-strings';
import { QUERIES } from './queries';
import type { Step, Steps } from './queries/query';

const OWN_STEPS: Steps = {
  extract: {
    run: (shard, { record, start, end }: { record: number; start: number; end: number }) =>
      shard.readText(shard.recordStart(record) + start, shard.recordStart(record) + end),
    isQuick: () => true,
  },
  /** Loading the shard has checked its bytes. */
  verify: {
    run(shard, { rebuild }: { rebuild: boolean }) {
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

export function runTask(shard: Shard, task: Task): unknown {
  return stepOf(task).run(shard, task.input);
}

/** The task, with its queries' letters in another place. */
export function withLetters(task: Task, letters: Uint8Array): Task {
  const { queries } = task.input;
  return queries
    ? { ...task, input: { ...task.input, queries: { letters, offsets: queries.offsets } } }
    : task;
}

export interface AskOptions {
  /** A guess at the milliseconds that the whole call takes, of which this task is a part. */
  cost: number;
  signal?: AbortSignal;
}

/** Wherever the shards are. */
export interface ShardRunner {
  /** How many slices of a batch to ask about at once. */
  readonly width: number;
  /** A slice ends once it has this many bytes. */
  readonly maxSliceBytes?: number;
  ask(shard: number, task: Task, options: AskOptions): Promise<unknown>;
  close(): Promise<void>;
}
