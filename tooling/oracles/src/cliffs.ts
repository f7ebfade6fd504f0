// Ordinary inputs on which a careless search takes quadratic time. Each grows in proportion to `size`.
import { bytes, latin1, mutate, periodicText, randomText, seededRandom } from './texts';

export interface Cliff {
  records: Uint8Array[];
  queries: Uint8Array[];
}

const PROSE = 'abcdefghijklmnopqrstuvwxyz ';

const letters = (length: number, seed: number, alphabet = 'ACGT'): string =>
  latin1(randomText(length, alphabet, seed));

function twoSides(count: number, make: (seed: number) => string): Cliff {
  const side = (first: number): Uint8Array[] =>
    Array.from({ length: count }, (_, i) => bytes(make(first + i)));
  return { records: side(10), queries: side(10 + count) };
}

function joined({ records, queries }: Cliff): Cliff {
  return { records: [Buffer.concat(records)], queries: [Buffer.concat(queries)] };
}

/** Documents that all hold the same 600 letters, after `before` letters of their own. */
export function sharedLicence(size: number, before = 0): Cliff {
  const licence = letters(600, 1, PROSE);
  return twoSides(size, (seed) => letters(before, -seed, PROSE) + licence + letters(400, seed, PROSE));
}

/** One text and one query, each with `size` copies of `part` between random flanks. */
export function scatteredCopies(size: number, part = 'A'.repeat(80)): Cliff {
  return joined(twoSides(size, (seed) => part + letters(200, seed)));
}

/** One text and one query, each with `size` copies of a unit in a row. */
export function tandemCopies(size: number, unitLength = 171): Cliff {
  const copies = latin1(periodicText(size * unitLength, randomText(unitLength)));
  return twoSides(1, (seed) => letters(500, seed) + copies + letters(500, -seed));
}

/** A query of `size` letters, and twenty records that are five edits from it. */
export function longNeighbours(size: number): Cliff {
  const [query, random] = [randomText(size), seededRandom(size)];
  return {
    records: Array.from({ length: 20 }, () => Uint8Array.from(mutate(query, 5, bytes('ACGT'), random))),
    queries: [query],
  };
}
