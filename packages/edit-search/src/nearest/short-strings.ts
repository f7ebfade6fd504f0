// Exact search for a query of up to 64 letters, without seeds. kernel/nearest/short-strings.ts explains signatures.
import type { Pointer } from '@bd-anchors/core-strings/internal';
import type { Comparison } from '../distance/comparison';
import { SHORT_QUERY } from '../generated/kernel';
import type { NearestPlan } from './options';
import { withDetails, type RankedString, Ranking, selectBest } from './ranking';
import type { StringStore } from './store/string-store';
import { kernelBound } from '../distance/workspace';

/** Whether a query of `length` folded bytes is searched by signatures, since it has too few anchors for seeds. */
export function isShortQuery(length: number, { exact, isInfix }: NearestPlan): boolean {
  return exact && !isInfix && length > 0 && length <= SHORT_QUERY;
}

/** The signatures and addresses of a loaded store's strings, sorted by length. They stay in the heap. */
export class SignatureIndex {
  readonly #signatures: Pointer;
  readonly #starts: Pointer;
  readonly #querySignature: Pointer;

  constructor(readonly store: StringStore) {
    const { strings, size, byLength } = store;
    const { heap, exports } = strings.workspace;
    [this.#signatures, this.#starts, this.#querySignature] = [8 * size, 4 * size, 8].map((bytes) =>
      heap.allocate(bytes),
    );
    byLength.forEach((string, rank) => {
      heap.allWords[this.#starts / 4 + rank] = strings.letters(string);
      exports.writeSignature(
        strings.letters(string),
        strings.length(string),
        strings.isWide,
        this.#signatures,
        rank,
      );
    });
  }

  /** Offers strings to `ranking`, going outward from the query's length until length alone rules out the rest. */
  rank(comparison: Comparison, ranking: Ranking, strand: 0 | 1): void {
    const { store } = this;
    const { byLength, strings } = store;
    const { exports } = strings.workspace;
    const { band, query } = comparison;
    comparison.prepareProfile();
    exports.writeSignature(query.pointer, query.length, true, this.#querySignature, 0);
    for (
      let above = store.firstWithLength(query.length), below = above;
      below > 0 || above < byLength.length;
    ) {
      const goesDown = store.lengthBoundAt(below - 1, comparison) < store.lengthBoundAt(above, comparison);
      const length = store.length(byLength[goesDown ? below - 1 : above]);
      const [from, to] = goesDown
        ? [store.firstWithLength(length), below]
        : [above, store.firstWithLength(length + 1)];
      [below, above] = [Math.min(below, from), Math.max(above, to)];
      for (let rank = from; rank < to; rank++) {
        // Record numbers rise among strings of one length, so this string's bound holds for the rest of them.
        const bound = kernelBound(ranking.boundFor(byLength[rank]));
        if (comparison.lengthBound(length) > ranking.boundFor(-1)) return;
        if (comparison.lengthBound(length) > bound) break;
        rank = exports.nextWithin(
          band,
          this.#querySignature,
          this.#signatures,
          this.#starts,
          rank,
          to,
          length,
          strings.isWide,
          bound,
        );
        if (rank < to) ranking.offer(byLength[rank], exports.laneResult(band, 0), strand);
      }
    }
  }
}

/** The nearest strings to a short query, which is given as its folded strands. */
export function rankShort(
  signatures: SignatureIndex,
  strands: Uint8Array[],
  plan: NearestPlan,
): RankedString[] {
  const found = strands.map((letters, strand) =>
    signatures.store.compare(letters, false, (comparison) => {
      const ranking = new Ranking(plan);
      signatures.rank(comparison, ranking, strand as 0 | 1);
      return withDetails(ranking.best(), comparison, plan);
    }),
  );
  return found.length === 1 ? found[0] : selectBest(found.flat(), plan);
}
