// All that can be asked of one shard. Questions and answers are plain data, so any thread or machine can answer.
import type { BdIndex, HitColumns, MatchColumns } from '@bd-anchors/bd-index';
import {
  engineOf,
  joinHitColumns,
  locateParts,
  matchParts,
  type MatchSearch,
  type Search,
} from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import { stringAt } from '@bd-anchors/core-strings/internal';
import {
  type Candidate,
  countSeeds,
  locateSeeds,
  type NearestPlan,
  type Ranked,
  Searcher,
  type Seeds,
  strandsOf,
} from '@bd-anchors/edit-search/internal';

interface NearestInput {
  queries: PackedStrings;
  plan: NearestPlan;
}

function eachQuery<Result>(
  { offsets, letters }: PackedStrings,
  answer: (query: Uint8Array, place: number) => Result,
): Result[] {
  return Array.from({ length: offsets.length - 1 }, (_, place) =>
    answer(stringAt({ offsets, letters }, place), place),
  );
}

/** `locate` and `match` stop at the query that brings them to `maxRows`, and so may answer only the first few. */
const TASKS = {
  locate(index: BdIndex, input: { queries: PackedStrings; search: Search; maxRows: number }): HitColumns {
    const parts: HitColumns[] = [];
    let rows = 0;
    for (const part of locateParts(engineOf(index), input.queries, input.search)) {
      parts.push(part);
      if ((rows += part.start.length) >= input.maxRows) break;
    }
    return joinHitColumns(parts);
  },

  match(
    index: BdIndex,
    input: { queries: PackedStrings; search: MatchSearch; maxRows: number },
  ): MatchColumns {
    const [columns] = matchParts(engineOf(index), input.queries, input.search, input.maxRows);
    return columns;
  },

  nearest: (index: BdIndex, { queries, plan }: NearestInput): Ranked[][] =>
    eachQuery(queries, (query) => Searcher.of(index).nearest(query, plan)),

  // The steps of `nearest`, for each query and strand.

  seeds: (index: BdIndex, { queries, plan }: NearestInput): Seeds[][] =>
    eachQuery(queries, (query) =>
      strandsOf(query, index.info.alphabet, plan).map((letters) => countSeeds(index, letters, plan)),
    ),

  shortlist: (
    index: BdIndex,
    { queries, plan, seeds }: NearestInput & { seeds: Uint32Array[][] },
  ): Candidate[][][] =>
    eachQuery(queries, (query, place) =>
      strandsOf(query, index.info.alphabet, plan).map((letters, strand) =>
        Searcher.of(index).shortlist(letters, locateSeeds(index, letters, seeds[place][strand], plan), plan),
      ),
    ),

  rank: (
    index: BdIndex,
    { queries, plan, shortlists }: NearestInput & { shortlists: Candidate[][][] },
  ): Ranked[][] =>
    eachQuery(queries, (query, place) =>
      Searcher.of(index).rank(strandsOf(query, index.info.alphabet, plan), shortlists[place], plan),
    ),

  extract: (index: BdIndex, input: { record: number; start: number; end: number }): Uint8Array =>
    index.extract(input.record, input.start, input.end),

  /** Loading the shard has checked its bytes. */
  verify(index: BdIndex, input: { rebuild: boolean }): null {
    if (input.rebuild) index.verify();
    return null;
  },
};

export type TaskKind = keyof typeof TASKS;
export type TaskInput<Kind extends TaskKind> = Parameters<(typeof TASKS)[Kind]>[1];
export type TaskResult<Kind extends TaskKind> = ReturnType<(typeof TASKS)[Kind]>;

export interface Task<Kind extends TaskKind = TaskKind> {
  kind: Kind;
  input: TaskInput<Kind>;
}

export function runTask<Kind extends TaskKind>(
  index: BdIndex,
  { kind, input }: Task<Kind>,
): TaskResult<Kind> {
  return (TASKS[kind] as (index: BdIndex, input: TaskInput<Kind>) => TaskResult<Kind>)(index, input);
}

/** Whether a task compares whole records, for which each thread keeps as much again as the text. */
export function comparesRecords({ kind }: Task): boolean {
  return kind === 'nearest' || kind === 'shortlist' || kind === 'rank';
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
  ask<Kind extends TaskKind>(shard: number, task: Task<Kind>, options: AskOptions): Promise<TaskResult<Kind>>;
  close(): Promise<void>;
}
