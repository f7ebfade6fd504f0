import { latin1 } from './texts';

export interface PlainHit {
  record: string;
  start: number;
  end: number;
  strand: '+' | '-';
}

const PAIRS = ['AT', 'CG', 'RY', 'KM', 'BV', 'DH'];

export function fold(letters: Uint8Array, alphabet: string): string {
  if (alphabet === 'text') return latin1(letters);
  const upper = latin1(letters).replace(/[a-z]/g, (letter) => letter.toUpperCase());
  return alphabet === 'dna' ? upper.replaceAll('U', 'T') : upper;
}

export function otherStrand(dna: string): string {
  const complement = (letter: string): string =>
    PAIRS.find((pair) => pair.includes(letter))?.replace(letter, '') ?? letter;
  return [...dna].reverse().map(complement).join('');
}

function strandsOf(pattern: Uint8Array, alphabet: string, strand: string): ['+' | '-', string][] {
  const forward = fold(pattern, alphabet);
  return alphabet === 'dna' && strand === 'both'
    ? [
        ['+', forward],
        ['-', otherStrand(forward)],
      ]
    : [['+', forward]];
}

function occurrences(text: string, pattern: string): number[] {
  const starts = [];
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) starts.push(at);
  return starts;
}

/** Every occurrence of a pattern, by a plain scan, in the order that the index promises. */
export function locateByScan(
  records: { name: string; letters: Uint8Array }[],
  pattern: Uint8Array,
  { alphabet = 'text', strand = 'both' } = {},
): PlainHit[] {
  if (pattern.length === 0) return [];
  const strands = strandsOf(pattern, alphabet, strand);
  return records.flatMap(({ name, letters }) => {
    const text = fold(letters, alphabet);
    const hits = strands.flatMap(([sign, wanted]) =>
      occurrences(text, wanted).map((start) => ({
        record: name,
        start,
        end: start + wanted.length,
        strand: sign,
      })),
    );
    return hits.sort((a, b) => a.start - b.start);
  });
}

/** Positions in the order of their suffixes, or of their reversed prefixes. */
export function sortByComparing(
  text: Uint8Array,
  positions: Iterable<number>,
  direction = 'right',
): number[] {
  const backwards = Uint8Array.from(text).reverse();
  const side = (position: number): Uint8Array =>
    direction === 'right' ? text.subarray(position) : backwards.subarray(text.length - position);
  return [...positions].sort((a, b) => Buffer.compare(side(a), side(b)));
}

export interface PlainMatch extends PlainHit {
  queryStart: number;
  queryEnd: number;
}

/** Every maximal exact match, by trying every pair of starts, in the order that the index promises. */
export function matchByBruteForce(
  records: { name: string; letters: Uint8Array }[],
  query: Uint8Array,
  { alphabet = 'text', strand = 'both', minLength = 1 },
): PlainMatch[] {
  const agree = (a?: string, b?: string): boolean =>
    a !== undefined && a === b && !(alphabet === 'dna' && a === 'N');
  return records.flatMap(({ name, letters }) => {
    const text = fold(letters, alphabet);
    const matches: PlainMatch[] = [];
    for (const [sign, wanted] of strandsOf(query, alphabet, strand)) {
      for (let start = 0; start < text.length; start++) {
        for (let offset = 0; offset < wanted.length; offset++) {
          if (agree(text[start - 1], wanted[offset - 1])) continue;
          let length = 0;
          while (agree(text[start + length], wanted[offset + length])) length++;
          if (length < minLength) continue;
          const queryStart = sign === '+' ? offset : wanted.length - offset - length;
          matches.push({
            queryStart,
            queryEnd: queryStart + length,
            record: name,
            start,
            end: start + length,
            strand: sign,
          });
        }
      }
    }
    return matches.sort(
      (a, b) =>
        a.start - b.start ||
        Number(a.strand === '-') - Number(b.strand === '-') ||
        a.queryStart - b.queryStart,
    );
  });
}
