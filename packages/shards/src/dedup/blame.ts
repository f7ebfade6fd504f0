// Finds the query for whose sake `dedup` removed a passage. It indexes many such passages, and matches all queries.
import { checkMatchOptions, matchParts, ShardBuilder } from '@bd-anchors/bd-index/internal';
import { foldLetters, stringAt } from '@bd-anchors/core-strings';
import { nextTurn } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import { wholeRecords } from '@bd-anchors/formats/internal';
import type { RepeatPlan } from '@bd-anchors/repeats/internal';

export interface BlameRules {
  plan: RepeatPlan;
  whole?: boolean;
  shortQueries?: boolean;
}

/** A larger ℓ would save little in so small an index. */
const MAX_WINDOW = 64;

const keyOf = (letters: Uint8Array): string => Buffer.from(letters).toString('latin1');

async function equalQueries(
  keys: Map<string, number>,
  queries: AsyncIterable<RecordBatch>,
  { plan }: BlameRules,
): Promise<string[]> {
  const names: string[] = [];
  for await (const batch of queries) {
    batch.names.forEach((name, i) => {
      const passage = keys.get(keyOf(foldLetters(stringAt(batch, i), plan.alphabet)));
      if (passage !== undefined) names[passage] ??= name;
    });
  }
  return names;
}

async function longestMatches(
  keys: Map<string, number>,
  queries: AsyncIterable<RecordBatch>,
  rules: BlameRules,
): Promise<string[]> {
  const { alphabet, minLength, bothStrands } = rules.plan;
  const passages = Array.from(keys.keys(), (key) => Buffer.from(key, 'latin1'));
  const shard = new ShardBuilder({ alphabet, minLength: Math.min(minLength, MAX_WINDOW) })
    .addText(passages)
    .finish();
  const options = {
    minLength,
    shortQueries: rules.shortQueries,
    strand: bothStrands ? 'both' : 'forward',
  } as const;
  const [names, longest] = [[] as string[], new Uint32Array(passages.length)];
  for await (const batch of queries) {
    let query = 0;
    for (const { offsets, record, length } of matchParts(
      shard,
      batch,
      checkMatchOptions(options, shard.parameters),
    )) {
      for (let i = 1; i < offsets.length; i++, query++)
        for (let row = offsets[i - 1]; row < offsets[i]; row++)
          if (length[row] > longest[record[row]])
            [longest[record[row]], names[record[row]]] = [length[row], batch.names[query]];
      await nextTurn();
    }
  }
  return names;
}

/** For each passage, the name of the first query that has the longest match in it, or under `whole` equals it. */
export async function blame(
  passages: Uint8Array[],
  queries: AsyncIterable<RecordBatch>,
  rules: BlameRules,
): Promise<string[]> {
  const distinct = new Map<string, number>();
  const numbers = passages.map((passage) => {
    const key = keyOf(rules.whole ? foldLetters(passage, rules.plan.alphabet) : passage);
    return distinct.get(key) ?? distinct.set(key, distinct.size).size - 1;
  });
  const names = await (rules.whole ? equalQueries : longestMatches)(
    distinct,
    wholeRecords(queries, 'the queries'),
    rules,
  );
  return numbers.map((number) => names[number]);
}
