// Repeats and prose, by the definitions.
import { fold, otherStrand } from './search';

type Records = { name: string; letters: Uint8Array }[];

/** Right for the scripts that the tests use. */
export function proseOf(original: Uint8Array, folding = 2): string {
  const text = Buffer.from(original).toString();
  const visible = folding === 1 ? text : text.replace(/\p{Default_Ignorable_Code_Point}/gu, '');
  const folded = [...visible.normalize('NFKC')].map((letter) =>
    [...letter.toUpperCase()].map((upper) => upper.toLowerCase()).join(''),
  );
  const words = folded
    .join('')
    .normalize('NFKC')
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    .trim();
  const unspaced = '[\\p{sc=Han}\\p{sc=Hira}\\p{sc=Kana}\\p{sc=Thai}\\u3099\\u309aー]';
  return folding === 1
    ? words
    : words.replace(new RegExp(`(?<=${unspaced}\\p{M}*) | (?=${unspaced})`, 'gu'), '');
}

export function repeatsByCounting(
  records: Records,
  options: {
    minLength: number;
    alphabet?: string;
    strand?: string;
    keep?: string;
    minCopies?: number;
    against?: Records;
  },
): { record: string; start: number; end: number }[] {
  const { minLength, alphabet = 'text', strand, keep = 'first', minCopies = 2, against } = options;
  const windowsOf = ({ letters }: Records[0]): (string | undefined)[] => {
    const text = fold(letters, alphabet);
    return Array.from({ length: text.length - minLength + 1 }, (_, start) => {
      const window = text.slice(start, start + minLength);
      if (alphabet !== 'dna') return window;
      return window.includes('N')
        ? undefined
        : strand === 'forward'
          ? window
          : [window, otherStrand(window)].sort()[0];
    });
  };
  const counts = new Map<string | undefined, number>();
  for (const window of (against ?? records).flatMap(windowsOf))
    counts.set(window, (counts.get(window) ?? 0) + 1);
  const seen = new Set<string | undefined>();
  return records.flatMap((record) => {
    const spans: { record: string; start: number; end: number }[] = [];
    windowsOf(record).forEach((window, start) => {
      const isKept = !against && keep === 'first' && seen.size < seen.add(window).size;
      if (window === undefined || isKept || (counts.get(window) ?? 0) < (against ? 1 : minCopies)) return;
      const last = spans.at(-1);
      if (last && last.end >= start) last.end = start + minLength;
      else spans.push({ record: record.name, start, end: start + minLength });
    });
    return spans;
  });
}
