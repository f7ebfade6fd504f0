// Chooses, by estimated cost, how a scan finds the candidates of a strand.
import type { Alphabet } from '@bd-anchors/core-strings';
import { bytewise } from '@bd-anchors/core-strings/internal';
import { FILTERED_ROWS } from '../generated/kernel';
import type { ApproximateSearch } from './options';
import type { Strand } from './strands';

/** The gram lengths to choose from. They are few, since each length in use costs a pass over the text. */
const GRAM_LENGTHS = [32, 28, 24, 20, 16, 14, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1];
const MAX_PIECE_ERRORS = 3;
const MAX_GRAMS_OF_STRAND = 2 ** 17;

/**
 * Rough costs in nanoseconds. `gram` is per table entry. `window` and `extension` are per candidate, with mismatches
 * and with edits. The rest are per letter of text: for a sweep, for one row of a sweep's filter, and for a pass.
 */
const COSTS = { gram: 60, window: 12, extension: 60, sweep: 3, filteredRow: 0.03, pass: 3 };

/** How letters are reduced to short codes in grams. Two random letters have the same code once in `odds` times. */
export function codingOf(alphabet: Alphabet): { codeShift: number; codeBits: number; odds: number } {
  return alphabet === 'dna'
    ? { codeShift: 1, codeBits: 2, odds: 3.6 }
    : { codeShift: 0, codeBits: 4, odds: bytewise(alphabet) === 'text' ? 5 : 11 };
}

/**
 * How a scan finds one strand. By the pigeonhole principle, some piece of every hit is within `pieceErrors`. `rows` has
 * the offset in the strand at which each piece's grams start. If `rows` is empty, the strand gets a *sweep*: it is
 * tried at every position.
 */
export interface FilterPlan {
  gramLength: number;
  pieceErrors: number;
  rows: number[];
  /** An upper bound on the number of grams. */
  grams: number;
  cost: number;
}

function bitCount(bits: number): number {
  return bits === 0 ? 0 : 1 + bitCount(bits & (bits - 1));
}

export class FilterPlanner {
  readonly #byShape = new Map<number, FilterPlan>();
  readonly #usedLengths = new Set<number>();
  readonly #coding: ReturnType<typeof codingOf>;

  /** `letters` is the length of the text, and `strands` the number of strands in the batch. */
  constructor(
    private readonly search: ApproximateSearch,
    alphabet: Alphabet,
    private readonly letters: number,
    private readonly strands: number,
  ) {
    this.#coding = codingOf(alphabet);
  }

  plan(strand: Strand): FilterPlan {
    if (strand.sets) return this.#cheapest(strand);
    const shape = 2 * strand.state.length + (strand.state.number & 1);
    const plan = this.#byShape.get(shape) ?? this.#cheapest(strand);
    this.#byShape.set(shape, plan);
    return plan;
  }

  #cheapest({ state: { length, exactStart, exactEnd }, sets }: Strand): FilterPlan {
    const { errors, allowsEdits } = this.search;
    const cost =
      this.letters * (allowsEdits ? COSTS.sweep * 2 * (errors + 1) : this.windowCost(length, sets));
    let best: FilterPlan = { gramLength: 0, pieceErrors: 0, rows: [], grams: 0, cost };
    // For each row, log2 of the number of ways to spell the degenerate letters before it.
    const choiceBits = new Float64Array(sets ? length + 1 : 0);
    sets?.forEach(
      (set, row) =>
        (choiceBits[row + 1] =
          choiceBits[row] + Math.log2(Math.min(bitCount(set) || 1, 2 ** this.#coding.codeBits))),
    );
    const consider = (bounds: number[], pieceErrors: number): void => {
      for (const plan of this.#plansFor(bounds, pieceErrors, choiceBits))
        if (plan.cost < best.cost && plan.grams <= MAX_GRAMS_OF_STRAND) best = plan;
    };
    for (let pieceErrors = 0; pieceErrors <= Math.min(errors, MAX_PIECE_ERRORS); pieceErrors++) {
      const pieces = Math.floor(errors / (pieceErrors + 1)) + 1;
      consider(
        Array.from({ length: pieces + 1 }, (_, piece) => Math.floor((piece * length) / pieces)),
        pieceErrors,
      );
    }
    consider([0, exactStart], 0);
    consider([length - exactEnd, length], 0);
    this.#usedLengths.add(best.gramLength);
    return best;
  }

  /** The cost per window of a sweep for mismatches. The sweep's filter ignores degenerate letters. */
  private windowCost(length: number, sets: Uint32Array | undefined): number {
    const { errors } = this.search;
    const rows = Math.min(length, FILTERED_ROWS);
    const plain = rows - (sets?.subarray(0, rows).filter(Boolean).length ?? 0);
    const passing = Math.min(1, this.#variants(plain, Math.min(errors, plain)) / this.#coding.odds ** plain);
    return COSTS.filteredRow * Math.min(rows, 8 + 2 * errors) + passing * COSTS.sweep * (1 + errors / 16);
  }

  /** Yields a plan for each gram length that fits the pieces between `bounds`. */
  *#plansFor(bounds: number[], pieceErrors: number, choiceBits: Float64Array): Generator<FilterPlan> {
    const { allowsEdits } = this.search;
    const { codeBits, odds } = this.#coding;
    const shortest = Math.min(...bounds.slice(1).map((end, piece) => end - bounds[piece]));
    const extra = allowsEdits ? pieceErrors : 0;
    for (const gramLength of GRAM_LENGTHS) {
      if (gramLength + extra > shortest || gramLength * codeBits > 64) continue;
      const span = gramLength + extra;
      const bitsAt = (row: number): number =>
        choiceBits.length > 0 ? choiceBits[row + span] - choiceBits[row] : 0;
      const rows = bounds.slice(1).map((end, piece) => {
        let least = bounds[piece];
        for (let row = least; choiceBits.length > 0 && row + span <= end; row++)
          if (bitsAt(row) < bitsAt(least)) least = row;
        return least;
      });
      const spellings = rows.reduce((sum, row) => sum + 2 ** bitsAt(row), 0);
      const grams = Math.ceil(spellings * this.#variants(gramLength, pieceErrors));
      const candidates = (this.letters * grams) / odds ** gramLength;
      const passShare = this.#usedLengths.has(gramLength) ? 0 : (this.letters * COSTS.pass) / this.strands;
      yield {
        gramLength,
        pieceErrors,
        rows,
        grams,
        cost: passShare + grams * COSTS.gram + candidates * COSTS[allowsEdits ? 'extension' : 'window'],
      };
    }
  }

  /** An upper bound on how many variants of a gram the kernel generates with up to `errors` errors. */
  #variants(gramLength: number, errors: number): number {
    const { allowsEdits } = this.search;
    const codes = 2 ** this.#coding.codeBits;
    let [sum, ways] = [1, 1];
    for (let used = 1; used <= errors; used++) {
      ways *= allowsEdits
        ? (2 * codes * (gramLength + used - 1)) / used
        : ((codes - 1) * Math.max(0, gramLength - used + 1)) / used;
      sum += ways;
    }
    return sum;
  }
}
