// Chooses, by estimated cost, how a scan finds the candidates of a strand.
import type { Alphabet } from '@bd-anchors/core-strings';
import { bytewise } from '@bd-anchors/core-strings/internal';
import { FILTERED_ROWS } from '../generated/kernel';
import type { ApproximateSearch } from './options';
import type { Strand } from './strands';

/** Each length that is used costs a pass over the text, so there are few. */
const GRAM_LENGTHS = [32, 28, 24, 20, 16, 14, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1];
const MAX_PIECE_ERRORS = 3;
const MAX_GRAMS_OF_STRAND = 2 ** 17;

/** Rough nanoseconds: for a gram in the table, for a candidate of either kind, and for each letter of a sweep, of one row of its filter, or of a pass. */
const COSTS = { gram: 60, window: 12, extension: 60, sweep: 3, filteredRow: 0.03, pass: 3 };

/** `odds` are those against two letters having the same code. */
export function codingOf(alphabet: Alphabet): { codeShift: number; codeBits: number; odds: number } {
  return alphabet === 'dna'
    ? { codeShift: 1, codeBits: 2, odds: 3.6 }
    : { codeShift: 0, codeBits: 4, odds: bytewise(alphabet) === 'text' ? 5 : 11 };
}

/** A hit has one piece that is within `pieceErrors`. Its grams start at its entry of `rows`. No rows stands for a sweep. */
export interface FilterPlan {
  gramLength: number;
  pieceErrors: number;
  rows: number[];
  /** At most. */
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

  /** For a text of so many letters, and a batch of so many strands. */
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
    // The bits of choice that the letters before each row have, by being degenerate.
    const choices = new Float64Array(sets ? length + 1 : 0);
    sets?.forEach(
      (set, row) =>
        (choices[row + 1] =
          choices[row] + Math.log2(Math.min(bitCount(set) || 1, 2 ** this.#coding.codeBits))),
    );
    const consider = (bounds: number[], pieceErrors: number): void => {
      for (const plan of this.#plansFor(bounds, pieceErrors, choices))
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

  /** What a sweep for mismatches takes for each window. Its filter passes over degenerate letters. */
  private windowCost(length: number, sets: Uint32Array | undefined): number {
    const { errors } = this.search;
    const rows = Math.min(length, FILTERED_ROWS);
    const plain = rows - (sets?.subarray(0, rows).filter(Boolean).length ?? 0);
    const passing = Math.min(1, this.#variants(plain, Math.min(errors, plain)) / this.#coding.odds ** plain);
    return COSTS.filteredRow * Math.min(rows, 8 + 2 * errors) + passing * COSTS.sweep * (1 + errors / 16);
  }

  /** For the pieces between `bounds`. */
  *#plansFor(bounds: number[], pieceErrors: number, choices: Float64Array): Generator<FilterPlan> {
    const { allowsEdits } = this.search;
    const { codeBits, odds } = this.#coding;
    const shortest = Math.min(...bounds.slice(1).map((end, piece) => end - bounds[piece]));
    const extra = allowsEdits ? pieceErrors : 0;
    for (const gramLength of GRAM_LENGTHS) {
      if (gramLength + extra > shortest || gramLength * codeBits > 64) continue;
      const span = gramLength + extra;
      const bitsAt = (row: number): number => (choices.length > 0 ? choices[row + span] - choices[row] : 0);
      const rows = bounds.slice(1).map((end, piece) => {
        let least = bounds[piece];
        for (let row = least; choices.length > 0 && row + span <= end; row++)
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

  /** At least the number of ways in which the kernel spends up to so many errors on a gram. */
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
