import { checkBatch } from '@bd-anchors/bd-index/internal';
import type { AsyncOptions, Strings } from '@bd-anchors/core-strings';
import type { Collection, CollectionParts } from './collection';
import { INPUT_COST } from './queries/common';
import type { Part, Query, Slice, Steps } from './queries/query';
import { answerSlices, planSlices, sliceOf } from './slices';
import type { Task } from './tasks';

/** Rows that all slices under way may hold together, beside those of one query. */
const ROW_BUDGET = 2 ** 22;
/** Rough milliseconds. Costs only decide how work is cut and whether it is worth a thread. */
const SCANNED_LETTER_COST = 2e-6;

async function* inSlices<Plan, Own extends Steps, Answer extends Part>(
  { catalogs, runner }: CollectionParts,
  query: Pick<Query<never, Plan, Own, Answer>, 'cost' | 'answer'>,
  plan: Plan,
  batch: Strings,
  { signal, onProgress }: AsyncOptions,
): AsyncGenerator<Answer> {
  const packed = checkBatch(batch);
  const { shards, letters } = catalogs.info;
  const scanCost = INPUT_COST + (SCANNED_LETTER_COST * letters) / shards;
  const { ends, cost } = planSlices(
    packed,
    (length) => query.cost(length, plan, catalogs),
    scanCost,
    runner.maxSliceBytes,
  );
  const askAll = ((kind: string, inputFor: (shard: number) => Task['input']) =>
    Promise.all(
      Array.from({ length: shards }, (_, shard) =>
        runner.ask(shard, { kind, input: inputFor(shard) }, { cost: cost * shards, signal }),
      ),
    )) as Slice<Plan, Own>['askAll'];
  const width = Math.min(runner.width, ends.length);
  let answered = 0;
  yield* answerSlices(ends, width, async (from, to, isAlone) => {
    const maxRows = Math.ceil(ROW_BUDGET / shards / (isAlone ? 1 : width));
    const part = await query.answer({ queries: sliceOf(packed, from, to), plan, maxRows, catalogs, askAll });
    const done = part.offsets.length - 1;
    onProgress?.({ phase: 'search', done: (answered += done), total: packed.offsets.length - 1 });
    return { part, done };
  });
}

/** The answers to a batch, in order and in parts. Options are checked at once. */
export function runQuery<Options, Plan, Own extends Steps, Answer extends Part>(
  { parts }: Collection,
  query: Query<Options, Plan, Own, Answer, unknown, unknown>,
  batch: Strings,
  options: NoInfer<Options> & AsyncOptions,
): AsyncGenerator<Answer> {
  return inSlices(parts, query, query.check(options, parts.catalogs), batch, options);
}
