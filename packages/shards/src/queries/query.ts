// What defines a query. Threads, the cluster, the command and the server all work from these definitions.
import type { IndexParameters, Shard } from '@bd-anchors/bd-index/internal';
import type { Alphabet, PackedStrings } from '@bd-anchors/core-strings';
import type { Catalogs } from '../catalog';
import type { ExcerptColumns } from '../excerpts/read-excerpts';
import type { OpenSpool } from '../repeats/spools';

/** An option, as a flag of the command and as a field of a request. A flag with `whenBare` needs no value. */
export type OptionSpec = { description: string } & (
  | { type: 'integer'; least: number; whenBare?: number }
  | { type: 'flag' }
  | { type: 'share' }
  | { type: 'string'; value: string }
  | { type: 'choice'; choices: readonly string[] }
);

/** A column of the answer. A `record` is a record's name, `integers` a list, and `spans` are pairs of a start and an end. */
export interface Column<Options = object, Answer = Part> {
  type: 'integer' | 'integers' | 'number' | 'boolean' | 'string' | 'strand' | 'record' | 'spans';
  description?: string;
  /** Whether the column is present under these options. By default it always is. */
  when?(options: Options, alphabet: Alphabet): boolean;
  /**
   * Returns the column's value for each row, or for each input. A `record` is given by its number, and a `strand` as 0
   * or 1. `inputs` holds the offsets of the part's inputs in their packed letters.
   */
  of(part: Answer, inputs: Uint32Array): ArrayLike<unknown>;
}

/** What one shard does for a query. Inputs and results are plain data, so any thread or machine can do it. */
export interface Step<Input, Result> {
  run(shard: Shard, input: Input): Result;
  /**
   * Runs the step on all of a process's shards at once, if that `suits` the input, so that common work is done once.
   */
  together?: {
    suits(input: Input, parameters: IndexParameters): boolean;
    run(shards: Shard[], input: Input): Result[];
  };
  /** Whether the step compares whole records, for which each thread needs about as much memory as the text. */
  comparesRecords?: boolean;
  /** Whether a server may run the step on its main thread. Asked only if the estimated cost is next to nothing. */
  isQuick?(shard: Shard, input: Input): boolean;
}

/** A query's steps by name. Clients send these names to workers as kinds of task, so no two queries may share one. */
export type Steps = Record<string, Step<never, unknown>>;
export type StepInput<OneStep extends Steps[string]> = Parameters<OneStep['run']>[1];
export type StepResult<OneStep extends Steps[string]> = ReturnType<OneStep['run']>;

/** Some consecutive inputs of a batch, with the functions that run steps on the shards. */
export interface Slice<Plan, QuerySteps extends Steps> {
  queries: PackedStrings;
  plan: Plan;
  /** A shard may stop at the input that brings it to this many rows. The remaining inputs are then sent again. */
  maxRows: number;
  catalogs: Catalogs;
  /** How many requests to shards it pays to run at once. */
  width: number;
  /** Whether each round of requests loads the shards again, one at a time. */
  loadsOneAtATime: boolean;
  /** Opens temporary storage for rows that are too many to hold. */
  openSpool?: OpenSpool;
  signal?: AbortSignal;
  /** Makes the lengths of some records known to `catalogs`, which lack them if they are remote. */
  fetchRecords(records: Iterable<number>): Promise<void>;
  /** Runs a step on every shard. */
  askAll<Kind extends keyof QuerySteps & string>(
    kind: Kind,
    input: StepInput<QuerySteps[Kind]>,
  ): Promise<StepResult<QuerySteps[Kind]>[]>;
  /** Runs a step on one shard. */
  askOne<Kind extends keyof QuerySteps & string>(
    shard: number,
    kind: Kind,
    input: StepInput<QuerySteps[Kind]>,
  ): Promise<StepResult<QuerySteps[Kind]>>;
  /** Runs a step on every shard, with a different input for each. */
  askEach<Kind extends keyof QuerySteps & string>(
    kind: Kind,
    inputFor: (shard: number) => StepInput<QuerySteps[Kind]>,
  ): Promise<StepResult<QuerySteps[Kind]>[]>;
}

/** The answers to consecutive inputs, as columns. Input `i` has the rows `[offsets[i], offsets[i + 1])`. */
export interface Part extends Partial<ExcerptColumns> {
  offsets: Uint32Array;
  record: Uint32Array;
  /** Each input's number of rows before `maxHits` cut them, for queries that have that option. */
  counts?: Float64Array;
  /** Whether this part starts with more rows of the last input of the previous part. */
  continues?: boolean;
}

/** A number of rows: one for every `bytesPerRow` that a memory limit leaves, but between `least` and `most`. */
export type RowBudget = Record<'least' | 'most' | 'bytesPerRow', number>;

export interface Query<
  Options = object,
  Plan = unknown,
  QuerySteps extends Steps = Steps,
  Answer extends Part = Part,
> {
  summary: string;
  /** What one input is called. A pattern cannot be empty. */
  input: 'pattern' | 'query' | 'pair';
  /** Checks inputs that are not strings, and packs each into one. `clean` prepares letters as the caller has asked. */
  pack?(inputs: unknown, options: Options, clean: (letters: PackedStrings) => PackedStrings): PackedStrings;
  options: Record<string, OptionSpec>;
  /** Expands shorthand options, such as `summary` into `maxHits: 0`. It must be safe to apply twice. */
  resolve?(options: Options): Options;
  /** Validates the options, and returns them as a plan for the search. */
  check(options: Options, catalogs: Catalogs): Plan;
  /**
   * Tunes the plan to one batch, given the `threads` for each shard and the `budget` of bytes that a memory limit
   * leaves. The answers do not change.
   */
  fit?(
    plan: Plan,
    batch: Pick<PackedStrings, 'offsets'>,
    catalogs: Catalogs,
    resources: { threads: number; budget?: number },
  ): Plan;
  /** Estimates the milliseconds for one input in one shard. `Infinity` means a scan, which serves the whole batch. */
  cost(length: number, plan: Plan, catalogs: Catalogs): number;
  /** The fewest inputs in a slice, if they share some work. */
  leastSlice?(plan: Plan, batch: PackedStrings): number;
  /** How many rows all running slices may hold together, if the default in `run-query.ts` does not suit. */
  rowBudget?: RowBudget;
  steps: QuerySteps;
  /** Runs the steps on the shards and merges their results. It may answer only the first inputs of the slice. */
  answer(slice: Slice<Plan, QuerySteps>): Promise<Answer>;
  /** Yields the answer in parts, adding the rows that `answer` left out because they were too many to hold. */
  complete?(part: Answer, slice: Slice<Plan, QuerySteps>): AsyncIterable<Answer> | Answer[];
  /** The columns with one value for each input. */
  totals: { columns: Record<string, NoInfer<Column<Options, Answer>>> };
  /** The rows that each input has, and what their list is called. */
  rows?: { name: string; columns: Record<string, NoInfer<Column<Options, Answer>>> };
}

/** The columns that the rows, or else the totals, have under some options, with their names. */
export function shownColumns(
  query: Query,
  options: object,
  alphabet: Alphabet,
  of: 'rows' | 'totals' = 'rows',
): [string, Column][] {
  return Object.entries(query[of]?.columns ?? {}).filter(([, { when }]) => when?.(options, alphabet) ?? true);
}

/** Returns the definition unchanged, so that TypeScript infers its type parameters. */
export function defineQuery<Options, Plan, QuerySteps extends Steps, Answer extends Part>(
  query: Query<Options, Plan, QuerySteps, Answer>,
): typeof query {
  return query;
}
