// What shards do for `locate` and `count`.
import {
  findKeys,
  type IndexParameters,
  likelyPatterns,
  locateGiven,
  type Search,
  type Shard,
  Strategy,
} from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import type { ShardHits } from './merge-columns';
import type { Step } from './query';

/** The most hits that a server gathers between requests. */
const FEW_HITS = 2000;
/** A shard that may hold more than this share of the patterns is asked about all. */
const MOSTLY = 0.75;

export interface Patterns {
  queries: PackedStrings;
  search: Search;
  maxRows: number;
}

function run(shard: Shard, { queries, search, maxRows }: Patterns): ShardHits {
  return locateGiven(shard, queries, search, ({ rows }) => rows < maxRows);
}

function pick({ letters, offsets }: PackedStrings, places: Uint32Array): PackedStrings {
  const own = new Uint32Array(places.length + 1);
  places.forEach((place, i) => (own[i + 1] = own[i] + offsets[place + 1] - offsets[place]));
  const picked = new Uint8Array(own[places.length]);
  places.forEach((place, i) => picked.set(letters.subarray(offsets[place], offsets[place + 1]), own[i]));
  return { letters: picked, offsets: own };
}

function runTogether(shards: Shard[], input: Patterns): ShardHits[] {
  const { queries, search } = input;
  const total = queries.offsets.length - 1;
  const keys = findKeys(shards[0], queries, search.bothStrands);
  return shards.map((shard) => {
    const places = likelyPatterns(shard, keys);
    if (places.length > MOSTLY * total) return run(shard, input);
    const hits = run(shard, { ...input, queries: pick(queries, places) });
    return { ...hits, places, answered: places[hits.counts.length] ?? total };
  });
}

/** A scan takes long enough to give each shard a thread. Whether prose takes one shows only once it is folded. */
function takesNoScan(
  { queries: { offsets } }: Patterns,
  { minLength, isUnsampled, alphabet }: IndexParameters,
): boolean {
  for (let i = 1; i < offsets.length; i++) if (offsets[i] - offsets[i - 1] < minLength) return false;
  return !isUnsampled && alphabet !== 'prose';
}

/** Only the default strategy is quick to count with, and a few patterns may still have many hits. */
function isQuick(shard: Shard, { queries, search }: Patterns): boolean {
  if (search.strategy !== Strategy.Auto) return false;
  if (search.maxHits === 0) return true;
  const { counts } = run(shard, { queries, search: { ...search, maxHits: 0 }, maxRows: 1 });
  return counts.reduce((sum, found) => sum + found) <= FEW_HITS;
}

export const LOCATE_STEP: Step<Patterns, ShardHits> = {
  run,
  isQuick,
  together: { suits: takesNoScan, run: runTogether },
};
