import { fold, otherStrand } from './search';

/** The letters that edit distance counts: code points for text, else folded bytes. */
export function lettersOf(bytes: Uint8Array, alphabet = 'text'): string[] {
  return [...(alphabet === 'text' ? Buffer.from(bytes).toString() : fold(bytes, alphabet))];
}

/** The textbook table, a row at a time. */
export function distanceByTable<Letter>(a: ArrayLike<Letter>, b: ArrayLike<Letter>): number {
  const row = Int32Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    let diagonal = row[0]++;
    for (let j = 1; j <= b.length; j++) {
      const best = Math.min(diagonal + Number(a[i] !== b[j - 1]), row[j] + 1, row[j - 1] + 1);
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row[b.length];
}

/** The edits in a CIGAR string, or NaN if it is not an alignment of `a` to `b`. */
export function costOfCigar<Letter>(cigar: string, a: ArrayLike<Letter>, b: ArrayLike<Letter>): number {
  let [i, j, cost] = [0, 0, 0];
  for (const operation of cigar.replace(/(\d+)(.)/g, (_, count: string, code: string) =>
    code.repeat(Number(count)),
  )) {
    if (operation === 'I') i++;
    else if (operation === 'D') j++;
    else if ((a[i++] === b[j++]) !== (operation === '=')) return NaN;
    cost += Number(operation !== '=');
  }
  return i === a.length && j === b.length ? cost : NaN;
}

/** Every string with its distance, by distance and then by place. */
export function rankByTable(
  strings: Uint8Array[],
  query: Uint8Array,
  { alphabet = 'text', strand = 'forward' },
): { place: number; distance: number; strand: string }[] {
  const forward = lettersOf(query, alphabet);
  const ranked = strings.map((string, place) => {
    const distance = distanceByTable(forward, lettersOf(string, alphabet));
    const other =
      strand === 'both' ? distanceByTable(otherStrand(forward.join('')), fold(string, alphabet)) : Infinity;
    return { place, distance: Math.min(distance, other), strand: other < distance ? '-' : '+' };
  });
  return ranked.sort((a, b) => a.distance - b.distance);
}
