import { checkBatch } from '@bd-anchors/bd-index/internal';
import { type AsyncOptions, type PackedStrings, sliceStrings, type Strings } from '@bd-anchors/core-strings';
import type { CollectionParts } from '../collection-parts';
import { type ExcerptOptions, Excerpts } from '../excerpts/excerpts';
import { INPUT_COST } from '../queries/common';
import { type Column, type Part, type Query, shownColumns, type Slice, type Steps } from '../queries/query';
import { answerSlices, joinSlices, planSlices } from './slices';
import type { CostEstimate, Task } from './tasks';

/** The rows that all running slices may hold together, apart from those of one input, and the memory for each row. */
const ROW_BUDGET = { least: 2 ** 19, most: 2 ** 22, bytesPerRow: 64 };
/** The memory for a row that shows its letters, and for each character of its margin, copies included. */
const EXCERPT_BYTES = { row: 2048, margin: 8 };
/** Estimated milliseconds to scan a letter. Costs only decide how work is cut and whether it is worth a thread. */
const SCANNED_LETTER_COST = 2e-6;

async function* inSlices<Plan, QuerySteps extends Steps, Answer extends Part>(
  { catalogs, runner, budget = Infinity, openSpool }: CollectionParts,
  query: Pick<
    Query<never, Plan, QuerySteps, Answer>,
    'fit' | 'cost' | 'leastSlice' | 'answer' | 'complete' | 'steps' | 'rowBudget'
  >,
  checked: Plan,
  batch: Strings,
  { signal, onProgress }: AsyncOptions,
  rowShare = 1,
): AsyncGenerator<Answer> {
  const packed = checkBatch(batch);
  const { shards, letters } = catalogs.info;
  // A runner keeps two slices under way for each thread.
  const threads = Math.floor(runner.width / 2) / shards;
  const plan = query.fit?.(checked, packed, catalogs, { threads, budget }) ?? checked;
  const {
    ends: planned,
    cost,
    scanCost = 0,
  } = planSlices(
    packed,
    (length) => query.cost(length, plan, catalogs),
    INPUT_COST + (SCANNED_LETTER_COST * letters) / shards,
    { maxBytes: runner.maxSliceBytes, leastInputs: query.leastSlice?.(plan, packed) },
  );
  const isLone = shards === 1 && planned.length === 1 && scanCost > 0;
  const options = { cost: cost * shards, scanCost: scanCost * shards, signal, isLone };
  const all = [...catalogs.shards.keys()];
  const askOne = async (shard: number, kind: string, input: Task['input']): Promise<unknown> =>
    (await runner.ask([shard], { kind, input }, options))[0];
  const askEach = (kind: string, inputFor: (shard: number) => Task['input']): Promise<unknown[]> =>
    Promise.all(all.map((shard) => askOne(shard, kind, inputFor(shard))));
  const askAll = (kind: string, input: Task['input']): Promise<unknown[]> =>
    shards === 1 || query.steps[kind].together?.suits(input as never, catalogs.parameters)
      ? runner.ask(all, { kind, input }, options)
      : askEach(kind, () => input);
  const asking = { askAll, askOne, askEach } as Pick<
    Slice<Plan, QuerySteps>,
    'askAll' | 'askOne' | 'askEach'
  >;
  // Loading is costly, so if shards are loaded one at a time, all slices run at once and share each load.
  const loadsOneAtATime = runner.loadsOneAtATime?.(options) ?? false;
  const ends = loadsOneAtATime ? joinSlices(planned, runner.width) : planned;
  const width = Math.min(runner.width, ends.length);
  const { least, most, bytesPerRow } = query.rowBudget ?? ROW_BUDGET;
  const rows = rowShare * Math.max(least, Math.min(budget / bytesPerRow, most));
  let answered = 0;
  const answers = answerSlices(ends, width, async (from, to, isAlone) => {
    const maxRows = Math.ceil(rows / shards / (isAlone ? 1 : width));
    const slice = {
      queries: sliceStrings(packed, from, to),
      plan,
      maxRows,
      catalogs,
      width: runner.width,
      loadsOneAtATime,
      openSpool,
      signal,
      fetchRecords: async (records: Iterable<number>) => runner.fetchRecords?.(records, signal),
      ...asking,
    };
    const part = await query.answer(slice);
    const done = part.offsets.length - 1;
    return { part: { parts: query.complete?.(part, slice) ?? [part], through: from + done }, done };
  });
  for await (const { parts, through } of answers) {
    for await (const part of parts) {
      // `complete` may do most of the search before its first part.
      if (answered < through)
        onProgress?.({ phase: 'search', done: (answered = through), total: packed.offsets.length - 1 });
      if (runner.fetchRecords) await runner.fetchRecords(part.record, signal);
      yield part;
    }
  }
}

/** Adds the letters of each row to the parts of an answer. */
async function* withExcerpts<Answer extends Part>(
  answers: AsyncIterable<Answer>,
  columns: Record<string, Column>,
  { offsets }: PackedStrings,
  excerpts: Excerpts,
): AsyncGenerator<Answer> {
  let next = 0;
  for await (const part of answers) {
    if (part.continues) next--;
    const inputs = offsets.subarray(next, (next += part.offsets.length - 1) + 1);
    const [start, end] = [columns.start, columns.end].map(
      (column) => column?.of(part, inputs) as Uint32Array | undefined,
    );
    yield { ...part, ...(await excerpts.of({ record: part.record, start, end })) };
  }
}

/** Yields the answers to a batch, in order and in parts. Options are checked at the call, before iteration starts. */
export function runQuery<Options, Plan, QuerySteps extends Steps, Answer extends Part>(
  parts: CollectionParts,
  query: Query<Options, Plan, QuerySteps, Answer>,
  batch: Strings,
  options: NoInfer<Options> & AsyncOptions & ExcerptOptions,
): AsyncGenerator<Answer> {
  const plan = query.check(options, parts.catalogs);
  const excerpts = query.rows && Excerpts.wantedBy(parts, options);
  if (!excerpts) return inSlices(parts, query, plan, batch, options);
  const [packed, { alphabet }] = [checkBatch(batch), parts.catalogs.info];
  const rowShare = ROW_BUDGET.bytesPerRow / (EXCERPT_BYTES.row + EXCERPT_BYTES.margin * excerpts.margin);
  const columns = Object.fromEntries(shownColumns(query as unknown as Query, options, alphabet));
  return withExcerpts(inSlices(parts, query, plan, packed, options, rowShare), columns, packed, excerpts);
}

/** Estimates the work for `count` inputs of `length` letters, which come in batches of up to `batchSize`. */
export function estimateCost(
  { catalogs, budget }: CollectionParts,
  query: Query,
  options: object,
  { length, count, batchSize = 1 }: { length: number; count: number; batchSize?: number },
): Required<CostEstimate> {
  const checked = query.check(options, catalogs);
  const offsets = new Uint32Array(Math.min(count, batchSize) + 1).map((_, i) => i * length);
  const plan = query.fit?.(checked, { offsets }, catalogs, { threads: 1, budget }) ?? checked;
  const each = query.cost(length, plan, catalogs);
  const { shards, letters } = catalogs.info;
  if (each < Infinity) return { cost: count * shards * each, scanCost: 0 };
  const cost = SCANNED_LETTER_COST * letters + count * shards * INPUT_COST;
  return { cost, scanCost: cost };
}
