import type { PackedStrings } from '@bd-anchors/core-strings';
import {
  applyRule,
  type Candidate,
  chooseSeeds,
  type NearestPlan,
  type Ranked,
  seedBudget,
  selectBest,
} from '@bd-anchors/edit-search/internal';
import type { Catalogs } from './catalog';
import type { TaskInput, TaskKind, TaskResult } from './tasks';

/** Asks every shard, each with its own input. */
export type AskAll = <Kind extends TaskKind>(
  kind: Kind,
  inputFor: (shard: number) => TaskInput<Kind>,
) => Promise<TaskResult<Kind>[]>;

/** The lists of all shards as one, with records numbered through. */
function renumbered<Item extends { record: number }>(lists: Item[][], { firstRecords }: Catalogs): Item[] {
  return lists.flatMap((list, shard) =>
    list.map((item) => ({ ...item, record: firstRecords[shard] + item.record })),
  );
}

/** Fast mode chooses its seeds and candidates over all shards, so that its answers do not depend on the cuts. */
async function rankInSteps(
  askAll: AskAll,
  catalogs: Catalogs,
  queries: PackedStrings,
  plan: NearestPlan,
): Promise<Ranked[][][]> {
  const counted = await askAll('seeds', () => ({ queries, plan }));
  const seeds = counted[0].map((strands, query) =>
    strands.map(({ starts, counts }, strand) => {
      const totals = counts.map((_, seed) =>
        counted.reduce((sum, shard) => sum + shard[query][strand].counts[seed], 0),
      );
      return chooseSeeds(
        { starts, counts: totals },
        seedBudget(plan, queries.offsets[query + 1] - queries.offsets[query]),
      );
    }),
  );
  const listed = await askAll('shortlist', () => ({ queries, plan, seeds }));
  const chosen = seeds.map((strands, query) =>
    strands.map((_, strand) =>
      applyRule(
        renumbered(
          listed.map((shard) => shard[query][strand]),
          catalogs,
        ),
        plan,
      ),
    ),
  );
  const within = (shard: number, candidates: Candidate[]): Candidate[] =>
    candidates.flatMap((candidate) => {
      const [home, record] = catalogs.find(candidate.record);
      return home === shard ? [{ ...candidate, record }] : [];
    });
  return askAll('rank', (shard) => ({
    queries,
    plan,
    shortlists: chosen.map((strands) => strands.map((list) => within(shard, list))),
  }));
}

/** Each query's nearest records in all shards. */
export async function nearestInShards(
  askAll: AskAll,
  catalogs: Catalogs,
  queries: PackedStrings,
  plan: NearestPlan,
): Promise<Ranked[][]> {
  const isOneStep = plan.exact || catalogs.shards.length === 1;
  const found = await (isOneStep
    ? askAll('nearest', () => ({ queries, plan }))
    : rankInSteps(askAll, catalogs, queries, plan));
  return found[0].map((_, query) =>
    selectBest(
      renumbered(
        found.map((shard) => shard[query]),
        catalogs,
      ),
      plan,
    ),
  );
}
