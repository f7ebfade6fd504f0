// What defines a query. Threads, the cluster, the command and the server all work from these definitions.
import type { IndexParameters, Shard } from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import type { Catalogs } from '../catalog';

/** An option, as a flag of the command and as a field of a request. */
export type OptionSpec = { description: string } & (
  { type: 'integer'; least: number } | { type: 'flag' } | { type: 'choice'; choices: readonly string[] }
);

/** A column of the answer. A `record` is a record's name, and `spans` are pairs of a start and an end. */
export interface Column<Options = object, Answer = Part> {
  type: 'integer' | 'number' | 'boolean' | 'string' | 'strand' | 'record' | 'spans';
  description?: string;
  /** For a column that is not always there. */
  when?(options: Options): boolean;
  /**
   * Its value for each row, or each input. A `record` is given by its number, and a `strand` as 0 or 1. `inputs` are the
   * offsets of the part's inputs.
   */
  of(part: Answer, inputs: Uint32Array): ArrayLike<unknown>;
}

/** What one shard does for a query. Inputs and results are plain data, so any thread or machine can do it. */
export interface Step<Input, Result> {
  run(shard: Shard, input: Input): Result;
  /** For a step of which some work is the same for every shard. It runs on all that one process holds. */
  together?: {
    suits(input: Input, parameters: IndexParameters): boolean;
    run(shards: Shard[], input: Input): Result[];
  };
  /** Whether it compares whole records, for which each thread keeps as much again as the text. */
  comparesRecords?: boolean;
  /** For a call that was guessed to cost next to nothing: whether a server may run it between requests. */
  isQuick?(shard: Shard, input: Input): boolean;
}

/** By name. The names are the kinds of task that clients send to workers, so no two queries may share one. */
export type Steps = Record<string, Step<never, unknown>>;
export type StepInput<Own extends Steps[string]> = Parameters<Own['run']>[1];
export type StepResult<Own extends Steps[string]> = ReturnType<Own['run']>;

/** Some consecutive inputs of a batch, and the way to the shards. */
export interface Slice<Plan, Own extends Steps> {
  queries: PackedStrings;
  plan: Plan;
  /** A shard may stop at the input that brings it to this many rows. The rest is then asked again. */
  maxRows: number;
  catalogs: Catalogs;
  /** How many questions it pays to have under way at once. */
  width: number;
  /** Whether each round of questions loads the shards anew, one after another. */
  takesTurns: boolean;
  /** Runs a step on every shard. */
  askAll<Kind extends keyof Own & string>(
    kind: Kind,
    input: StepInput<Own[Kind]>,
  ): Promise<StepResult<Own[Kind]>[]>;
  /** Runs it on one. */
  askOne<Kind extends keyof Own & string>(
    shard: number,
    kind: Kind,
    input: StepInput<Own[Kind]>,
  ): Promise<StepResult<Own[Kind]>>;
  /** Runs it on every shard, each with its own input. */
  askEach<Kind extends keyof Own & string>(
    kind: Kind,
    inputFor: (shard: number) => StepInput<Own[Kind]>,
  ): Promise<StepResult<Own[Kind]>[]>;
}

/** The answers to consecutive inputs, as columns. Input `i` has the rows `[offsets[i], offsets[i + 1])`. */
export interface Part {
  offsets: Uint32Array;
  record: Uint32Array;
  /** If a cap can cut rows: how many each input would have had. */
  counts?: Float64Array;
  /** Whether its first input is the last of the part before, and these are more of its rows. */
  continues?: boolean;
}

/** A number of rows: one for every `bytesPerRow` that a memory limit leaves, but between `least` and `most`. */
export type RowBudget = Record<'least' | 'most' | 'bytesPerRow', number>;

export interface Query<
  Options = object,
  Plan = unknown,
  Own extends Steps = Steps,
  Answer extends Part = Part,
> {
  summary: string;
  /** What one input is called. A pattern cannot be empty. */
  input: 'pattern' | 'query';
  options: Record<string, OptionSpec>;
  /** Turns options that stand for others into those others. It may be applied twice. */
  resolve?(options: Options): Options;
  check(options: Options, catalogs: Catalogs): Plan;
  /** The plan for one batch, given the `threads` for each shard and the bytes that a memory limit leaves. It gives the same answers. */
  fit?(
    plan: Plan,
    batch: Pick<PackedStrings, 'offsets'>,
    catalogs: Catalogs,
    means: { threads: number; budget?: number },
  ): Plan;
  /** Rough milliseconds for one input in one shard, or `Infinity` if it takes a scan that serves the whole batch. */
  cost(length: number, plan: Plan, catalogs: Catalogs): number;
  /** The fewest inputs in a slice, if they share some work. */
  leastSlice?(plan: Plan, batch: PackedStrings): number;
  /** How many rows all slices under way may hold together, if that differs from the default for columns. */
  rowBudget?: RowBudget;
  steps: Own;
  /** Asks the shards, and merges what they say. */
  answer(slice: Slice<Plan, Own>): Promise<Answer>;
  /** If an answer may lack rows that are too many to hold: it and those, in parts. */
  complete?(part: Answer, slice: Slice<Plan, Own>): AsyncIterable<Answer> | Answer[];
  /** The columns that each input has once. */
  totals: { columns: Record<string, NoInfer<Column<Options, Answer>>> };
  /** The rows that each input has, and what their list is called. */
  rows?: { name: string; columns: Record<string, NoInfer<Column<Options, Answer>>> };
}

/** The columns that the rows have under some options, with their names. */
export function shownColumns({ rows }: Query, options: object): [string, Column][] {
  return Object.entries(rows?.columns ?? {}).filter(([, { when }]) => when?.(options) ?? true);
}

/** Gives a definition its types. */
export function defineQuery<Options, Plan, Own extends Steps, Answer extends Part>(
  query: Query<Options, Plan, Own, Answer>,
): typeof query {
  return query;
}
