import type { BdIndex } from '@bd-anchors/bd-index';
import { engineOf } from '@bd-anchors/bd-index/internal';
import { type Alphabet, foldLetters, reverseComplement } from '@bd-anchors/core-strings';
import { Chains } from './chain';
import { type NearestPlan, seedBudget } from './options';
import { type Ranked, Ranking, selectBest } from './ranking';
import { locateWithin, type SeedHits } from './seeds';
import { type Candidate, chainedCandidates, fillUp } from './shortlist';
import { type Comparison, StringStore } from './string-store';
import { Verifier, verifyAll } from './verifier';

const searchers = new WeakMap<object, Searcher>();

export function strandsOf(query: Uint8Array, alphabet: Alphabet, { bothStrands }: NearestPlan): Uint8Array[] {
  return [foldLetters(query, alphabet), ...(bothStrands ? [reverseComplement(query)] : [])];
}

/** The steps of a search in one index. Queries are folded, and are one strand each. */
export class Searcher {
  readonly #store: StringStore;
  readonly #slots: Uint32Array;

  private constructor(readonly index: BdIndex) {
    const { image } = engineOf(index);
    this.#store = new StringStore(
      { letters: image.text(), offsets: image.array('recordStarts') },
      index.info.alphabet,
      image.heap,
    );
    this.#slots = new Uint32Array(index.info.records);
  }

  /** A searcher lives in its index's heap, so an index has one at most. */
  static of(index: BdIndex): Searcher {
    // By its engine, so that closing the index frees this too.
    const engine = engineOf(index);
    if (!searchers.has(engine)) searchers.set(engine, new Searcher(index));
    return searchers.get(engine) as Searcher;
  }

  /** All steps, for a query as given. */
  nearest(query: Uint8Array, plan: NearestPlan): Ranked[] {
    const strands = strandsOf(query, this.index.info.alphabet, plan);
    const shortlists = strands.map((letters) =>
      this.shortlist(
        letters,
        locateWithin(this.index, letters, seedBudget(plan, letters.length), plan),
        plan,
      ),
    );
    return this.rank(strands, shortlists, plan);
  }

  /** Measures the candidates of every strand on every strand, so that each answer has its true distance. */
  rank(strands: Uint8Array[], shortlists: Candidate[][], plan: NearestPlan): Ranked[] {
    let found: Ranked[] = [];
    strands.forEach((letters, strand) => {
      const likelyBounds = new Map(
        shortlists[strand].map(({ record, likelyBound }) => [record, likelyBound]),
      );
      for (const { record } of shortlists[1 - strand] ?? [])
        if (!likelyBounds.has(record)) likelyBounds.set(record, Infinity);
      const maxDistance = found[plan.k - 1]?.distance ?? plan.maxDistance;
      const best = this.#store.compare(letters, (comparison) =>
        this.#rankStrand(comparison, likelyBounds, strand as 0 | 1, { ...plan, maxDistance }),
      );
      found = selectBest([...found, ...best], plan);
    });
    return found;
  }

  /** In exact mode the candidates only come first, to make the bound tight early. */
  shortlist(query: Uint8Array, { starts, hits }: SeedHits, plan: NearestPlan): Candidate[] {
    const chains = new Chains(starts, hits, this.#slots);
    return this.#store.compare(query, (comparison) => {
      const chained = chainedCandidates(chains, comparison, plan);
      return plan.exact ? chained : fillUp(chained, this.#store.size, comparison, plan);
    });
  }

  #rankStrand(
    comparison: Comparison,
    candidates: Map<number, number>,
    strand: 0 | 1,
    plan: NearestPlan,
  ): Ranked[] {
    const ranking = new Ranking(plan);
    const verifier = new Verifier(comparison, ranking, strand);
    for (const [record, likelyBound] of candidates)
      if (likelyBound < Infinity) verifier.add(record, likelyBound);
    verifier.flush();
    for (const [record, likelyBound] of candidates) if (likelyBound === Infinity) verifier.add(record);
    verifier.flush();
    if (plan.exact) verifyAll(this.#store, comparison, ranking, strand, new Set(candidates.keys()));
    const best = ranking.best();
    return plan.cigar
      ? best.map((one) => ({ ...one, cigar: comparison.cigar(one.record, one.distance) }))
      : best;
  }
}
