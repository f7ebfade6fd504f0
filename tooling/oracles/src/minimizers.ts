import { latin1 } from './texts';

function karpRabin(letters: Uint8Array): number {
  const hash = letters.reduce((sum, letter) => (Math.imul(sum, 0x2f0b4c47) + letter) | 0, 0);
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
}

export function minimizersByDefinition(
  text: Uint8Array,
  { w, k, scheme }: { w: number; k: number; scheme: string },
): number[] {
  const kmers = Array.from({ length: Math.max(0, text.length - k + 1) }, (_, i) => text.subarray(i, i + k));
  const keys = kmers.map((kmer) => (scheme === 'minimizer-lex' ? latin1(kmer) : karpRabin(kmer)));
  const picks = new Set<number>();
  for (let start = 0, previous = -1; start + w <= keys.length; start++) {
    const least = keys.slice(start, start + w).reduce((a, b) => (b < a ? b : a));
    const ties = Array.from({ length: w }, (_, i) => start + i).filter(
      (position) => keys[position] === least,
    );
    if (!ties.includes(previous)) previous = ties[ties.length - 1];
    for (const position of scheme === 'winnowing' ? [previous] : ties) picks.add(position);
  }
  return [...picks].sort((a, b) => a - b);
}
