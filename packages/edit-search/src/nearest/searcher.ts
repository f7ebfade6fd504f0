import { Attempts, OriginalOffsets, type Shard } from '@bd-anchors/bd-index/internal';
import { foldLetters, reverseComplement } from '@bd-anchors/core-strings';
import { Chains } from './chain';
import type { Comparison } from '../distance/comparison';
import { distanceCaps } from './distance-caps';
import { FetchedStrings } from './store/fetched-strings';
import { HeldStrings } from './store/held-strings';
import { type NearestPlan, seedBudget } from './options';
import { withDetails, type RankedString, Ranking, selectBest } from './ranking';
import { countSeeds, locateSeeds, locateWithinBudget, type SeedHits, type Seeds } from './seeds';
import { rankShortInPlace } from './short-in-place';
import { isShortQuery, rankShort, SignatureIndex } from './short-strings';
import { type Candidate, chainedCandidates, needsPadding, padShortlist } from './shortlist';
import type { StringSource } from './store/string-source';
import { StringStore } from './store/string-store';
import { Verifier, verifyAll } from './verifier';
import { Workspace } from '../distance/workspace';

const searchers = new WeakMap<Shard, Searcher>();

function recordsOf(shard: Shard): StringSource {
  if (shard.isInPlace) return new FetchedStrings(shard);
  return new HeldStrings(
    new Workspace(shard.heap),
    shard.textAsBytes(),
    shard.recordStarts(),
    shard.parameters.alphabet,
  );
}

/**
 * Top-K search by edit distance in one shard. `nearest` runs all of it; `countSeeds`, `shortlist` and `rank` are its
 * separate steps. Each method takes an unfolded query, and works on all of its strands.
 */
export class Searcher {
  readonly #store: StringStore;
  #slots: Uint32Array | undefined;
  #signatures: SignatureIndex | undefined;

  private constructor(private readonly shard: Shard) {
    // The shard's lookup structures and the store both stay in the heap permanently.
    shard.lookup();
    this.#store = new StringStore(recordsOf(shard));
  }

  /** Returns the shard's searcher. It lives in the shard's heap, so a shard has at most one. */
  static of(shard: Shard): Searcher {
    if (!searchers.has(shard)) searchers.set(shard, new Searcher(shard));
    return searchers.get(shard) as Searcher;
  }

  /** The work of all comparisons so far, in steps of 64 cells. */
  get steps(): number {
    return this.#store.steps;
  }

  /** Runs `nearest` for each query under its plan. Stops, after at least one query, once there are `maxRows` rows. */
  nearestOfEach(queries: Uint8Array[], plans: NearestPlan[], maxRows: number): RankedString[][] {
    if (plans.some(({ exact }) => exact)) this.shard.prepareScan('text');
    const folded = this.shard.isInPlace
      ? plans.map((plan, i) => ({ i, plan, strands: this.#strandsOf(queries[i], plan) }))
      : [];
    const short = folded.filter(({ strands, plan }) => isShortQuery(strands[0].length, plan));
    const shortAnswers = rankShortInPlace(this.shard, this.#store.strings.workspace, short, maxRows);
    const found: RankedString[][] = [];
    const attempts = new Attempts();
    for (let i = 0, next = 0, rows = 0; i < queries.length && rows < maxRows; rows += found[i++].length) {
      const best =
        short[next]?.i === i
          ? shortAnswers[next++]
          : (attempts.run(() => this.nearest(queries[i], plans[i])) ?? []);
      if (!best) break;
      found.push(best);
    }
    attempts.finish();
    return found;
  }

  /** Finds the nearest strings to one query. */
  nearest(query: Uint8Array, plan: NearestPlan): RankedString[] {
    const strands = this.#strandsOf(query, plan);
    if (isShortQuery(strands[0].length, plan) && !this.shard.isInPlace)
      return rankShort((this.#signatures ??= new SignatureIndex(this.#store)), strands, plan);
    if (this.shard.parameters.isUnsampled)
      return this.rank(
        query,
        strands.map(() => []),
        plan,
      );
    const shortlists = strands.map((letters) =>
      this.#shortlistStrand(
        letters,
        locateWithinBudget(this.shard, letters, seedBudget(plan, letters.length), plan),
        plan,
      ),
    );
    return this.rank(query, shortlists, plan);
  }

  countSeeds(query: Uint8Array, plan: NearestPlan): Seeds[] {
    return this.#strandsOf(query, plan).map((letters) => countSeeds(this.shard, letters, plan));
  }

  shortlist(query: Uint8Array, seeds: Uint32Array[], plan: NearestPlan): Candidate[][] {
    return this.#strandsOf(query, plan).map((letters, strand) =>
      this.#shortlistStrand(letters, locateSeeds(this.shard, letters, seeds[strand], plan), plan),
    );
  }

  /** Ranks the candidates by their true distances. In exact mode it then verifies all other strings too. */
  rank(query: Uint8Array, shortlists: Candidate[][], plan: NearestPlan): RankedString[] {
    const strands = this.#strandsOf(query, plan);
    this.#store.strings.prepareBounds?.();
    const eligible = plan.exact
      ? this.#store.size
      : new Set(shortlists.flat().map(({ record }) => record)).size;
    let found: RankedString[] = [];
    for (const maxDistance of distanceCaps(query.length, plan.maxDistance)) {
      found = this.#rankStrands(strands, shortlists, { ...plan, maxDistance });
      if (found.length >= Math.min(plan.k, eligible)) break;
    }
    return found;
  }

  /** Prose is searched in its folded form, so this maps each nearest substring back to the original text. */
  #mapToOriginal(best: RankedString[], { isInfix }: NearestPlan): RankedString[] {
    if (!isInfix || this.shard.parameters.alphabet !== 'prose') return best;
    const sources = new OriginalOffsets(this.shard);
    for (const answer of best)
      if (answer.end)
        [answer.start, answer.end] = sources.spanOf(answer.record, answer.start ?? 0, answer.end);
    sources.finish();
    return best;
  }

  #strandsOf(query: Uint8Array, { bothStrands }: NearestPlan): Uint8Array[] {
    return [
      foldLetters(query, this.shard.parameters.alphabet, this.shard.parameters.proseFolding),
      ...(bothStrands ? [reverseComplement(query)] : []),
    ];
  }

  /** Measures the candidates of every strand on every strand, so that each answer has its true distance. */
  #rankStrands(strands: Uint8Array[], shortlists: Candidate[][], plan: NearestPlan): RankedString[] {
    let found: RankedString[] = [];
    strands.forEach((letters, strand) => {
      const likelyBounds = new Map(
        shortlists[strand].map(({ record, likelyBound }) => [record, likelyBound]),
      );
      for (const { record } of shortlists[1 - strand] ?? [])
        if (!likelyBounds.has(record)) likelyBounds.set(record, Infinity);
      const maxDistance = found[plan.k - 1]?.distance ?? plan.maxDistance;
      const best = this.#store.compare(letters, plan.isInfix, (comparison) =>
        this.#rankStrand(comparison, likelyBounds, strand as 0 | 1, { ...plan, maxDistance }),
      );
      found = selectBest([...found, ...best], plan);
    });
    return found;
  }

  /** Picks one strand's candidates. In exact mode they are merely verified first, to tighten the bound early. */
  #shortlistStrand(query: Uint8Array, { starts, hits }: SeedHits, plan: NearestPlan): Candidate[] {
    this.#store.strings.prepareBounds?.();
    const chains = new Chains(starts, hits, (this.#slots ??= new Uint32Array(this.#store.size)));
    return this.#store.compare(query, plan.isInfix, (comparison) => {
      const chained = chainedCandidates(chains, comparison, plan);
      if (plan.exact || !needsPadding(chained, plan)) return chained;
      this.shard.prepareScan('text');
      return padShortlist(chained, this.#store.size, comparison, plan);
    });
  }

  #rankStrand(
    comparison: Comparison,
    candidates: Map<number, number>,
    strand: 0 | 1,
    plan: NearestPlan,
  ): RankedString[] {
    const ranking = new Ranking(plan);
    const verifier = new Verifier(comparison, ranking, strand);
    // Without seeds, the lower bounds say which strings to try first.
    if (this.shard.parameters.isUnsampled)
      for (const record of comparison.likeliest(plan.most)) candidates.set(record, Infinity);
    for (const [record, likelyBound] of candidates)
      if (likelyBound < Infinity) verifier.add(record, likelyBound);
    verifier.flush();
    for (const [record, likelyBound] of candidates) if (likelyBound === Infinity) verifier.add(record);
    verifier.flush();
    if (plan.exact) verifyAll(this.#store, comparison, ranking, strand, new Set(candidates.keys()));
    return this.#mapToOriginal(withDetails(ranking.best(), comparison, plan), plan);
  }
}
