import type { Pointer } from '@bd-anchors/core-strings/internal';
import type { Comparison } from '../distance/comparison';
import { SHORT_QUERY } from '../generated/kernel';
import type { NearestPlan } from './options';
import { described, type Ranked, Ranking, selectBest } from './ranking';
import type { StringStore } from './store/string-store';
import { kernelBound } from '../distance/workspace';

/** Whether a query of so many folded bytes is searched by signatures. It has too few anchors for seeds to be of use. */
export function isShortQuery(length: number, { exact, isInfix }: NearestPlan): boolean {
  return exact && !isInfix && length > 0 && length <= SHORT_QUERY;
}

/** The strings of a store in memory, laid out by length for the exact search of a short query. They stay in the heap. */
export class SignedStrings {
  readonly #signatures: Pointer;
  readonly #starts: Pointer;
  readonly #querySignature: Pointer;

  constructor(readonly store: StringStore) {
    const { strings, size, byLength } = store;
    const { heap, exports } = strings.workspace;
    [this.#signatures, this.#starts, this.#querySignature] = [8 * size, 4 * size, 8].map((bytes) =>
      heap.allocate(bytes),
    );
    byLength.forEach((string, place) => {
      heap.allWords[this.#starts / 4 + place] = strings.letters(string);
      exports.sign(strings.letters(string), strings.length(string), strings.isWide, this.#signatures, place);
    });
  }

  /** Goes outward from the query's length, a length at a time, until length alone rules out the rest. */
  rank(comparison: Comparison, ranking: Ranking, strand: 0 | 1): void {
    const { store } = this;
    const { byLength, strings } = store;
    const { exports } = strings.workspace;
    const { band, query } = comparison;
    comparison.prepareProfile();
    exports.sign(query.pointer, query.length, true, this.#querySignature, 0);
    for (
      let above = store.firstWithLength(query.length), below = above;
      below > 0 || above < byLength.length;
    ) {
      const goesDown = store.gapAt(below - 1, comparison) < store.gapAt(above, comparison);
      const length = store.length(byLength[goesDown ? below - 1 : above]);
      const [from, to] = goesDown
        ? [store.firstWithLength(length), below]
        : [above, store.firstWithLength(length + 1)];
      [below, above] = [Math.min(below, from), Math.max(above, to)];
      for (let place = from; place < to; place++) {
        // Places rise within a length, so the bound for this string holds for the rest.
        const bound = kernelBound(ranking.boundFor(byLength[place]));
        if (comparison.lengthBound(length) > ranking.boundFor(-1)) return;
        if (comparison.lengthBound(length) > bound) break;
        place = exports.nextWithin(
          band,
          this.#querySignature,
          this.#signatures,
          this.#starts,
          place,
          to,
          length,
          strings.isWide,
          bound,
        );
        if (place < to) ranking.offer(byLength[place], exports.laneResult(band, 0), strand);
      }
    }
  }
}

/** The nearest strings to a short query, which is given as its folded strands. */
export function rankShort(signed: SignedStrings, strands: Uint8Array[], plan: NearestPlan): Ranked[] {
  const found = strands.map((letters, strand) =>
    signed.store.compare(letters, false, (comparison) => {
      const ranking = new Ranking(plan);
      signed.rank(comparison, ranking, strand as 0 | 1);
      return described(ranking.best(), comparison, plan);
    }),
  );
  return found.length === 1 ? found[0] : selectBest(found.flat(), plan);
}
