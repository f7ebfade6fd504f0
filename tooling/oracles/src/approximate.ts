// Search with errors, by the definitions.
import { lettersOf } from './edit-distance';
import { otherStrand } from './search';

const SETS: Record<string, Record<string, string>> = {
  dna: {
    R: 'AG',
    Y: 'CT',
    K: 'GT',
    M: 'AC',
    S: 'CG',
    W: 'AT',
    B: 'CGT',
    D: 'AGT',
    H: 'ACT',
    V: 'ACG',
    N: 'ACGT',
    I: 'ACGTN',
  },
  protein: { B: 'DN', Z: 'EQ', J: 'IL', X: 'ACDEFGHIKLMNPQRSTVWYUO' },
};

export interface Errors {
  alphabet?: string;
  strand?: string;
  mismatches?: number;
  edits?: number;
  best?: boolean;
  degenerate?: boolean;
  exactStart?: number;
  exactEnd?: number;
  circular?: boolean;
}

type Differs = (own: string, letter: string) => boolean;
type Site = { start: number; end: number; distance: number };

export function differsUnder({ alphabet = 'text', degenerate }: Errors): Differs {
  return (own, letter) => own !== letter && !(degenerate && SETS[alphabet][own]?.includes(letter));
}

function windows(
  text: string[],
  pattern: string[],
  differs: Differs,
  mayDiffer: (row: number) => boolean,
): Site[] {
  return text.slice(pattern.length - 1).flatMap((_, start) => {
    const rows = [...pattern.keys()].filter((row) => differs(pattern[row], text[start + row]));
    return rows.every(mayDiffer) ? { start, end: start + pattern.length, distance: rows.length } : [];
  });
}

/** For each end, the least distance and its smallest start, from the textbook table. */
function bestAtEachEnd(text: string[], pattern: string[], differs: Differs): Site[] {
  // A cell is its distance times this, plus its start.
  const scale = text.length + 1;
  const column = Array.from({ length: pattern.length + 1 }, (_, row) => row * scale);
  return Array.from({ length: text.length + 1 }, (_, end) => {
    let diagonal = column[0];
    column[0] = end;
    for (let row = 1; end > 0 && row <= pattern.length; row++) {
      const aligned = diagonal + scale * Number(differs(pattern[row - 1], text[end - 1]));
      diagonal = column[row];
      column[row] = Math.min(aligned, column[row] + scale, column[row - 1] + scale);
    }
    return {
      start: column[pattern.length] % scale,
      end,
      distance: Math.floor(column[pattern.length] / scale),
    };
  });
}

/** Those of `ends` that are hits. If they are a `cycle` with one distance all round, that is the last. */
function valleys(ends: Site[], cycle: boolean): Site[] {
  const at = (i: number): number => (cycle ? ends.at(i % ends.length) : ends[i])?.distance ?? Infinity;
  if (cycle && at(0) > 0 && ends.every(({ distance }) => distance === at(0))) return ends.slice(-1);
  return ends.filter(({ distance }, i) => {
    if (distance === 0 || at(i + 1) <= distance) return distance === 0;
    while (at(i) === distance) i--;
    return at(i) > distance;
  });
}

/** Rows as `locate` gives them. Text must be valid UTF-8. */
export function locateByTable(
  records: { name: string; letters: Uint8Array }[],
  pattern: Uint8Array,
  options: Errors,
): (Site & { record: string; strand: string })[] {
  const {
    alphabet = 'text',
    strand = alphabet === 'dna' ? 'both' : 'forward',
    edits,
    exactStart = 0,
    exactEnd = 0,
  } = options;
  const [limit, differs] = [edits ?? options.mismatches ?? 0, differsUnder(options)];
  const forward = lettersOf(pattern, alphabet);
  if (limit >= forward.length) return [];
  const strands = strand === 'both' ? [forward, [...otherStrand(forward.join(''))]] : [forward];
  const hits = records.flatMap(({ name, letters }) => {
    const once = lettersOf(letters, alphabet);
    const wraps = Boolean(options.circular) && once.length >= forward.length;
    const text = wraps ? [...once, ...once, ...once] : once;
    const offsets = [0];
    for (const letter of text)
      offsets.push(offsets[offsets.length - 1] + (alphabet === 'text' ? Buffer.byteLength(letter) : 1));
    const owned = (sites: Site[]): Site[] => sites.filter(({ end }) => !wraps || end > 2 * once.length);
    const found = strands.flatMap((own, isReverse) => {
      const [first, last] = isReverse ? [exactEnd, exactStart] : [exactStart, exactEnd];
      const sites =
        edits === undefined
          ? owned(windows(text, own, differs, (row) => row >= first && row < own.length - last))
          : valleys(owned(bestAtEachEnd(text, own, differs)), wraps);
      return sites.flatMap(({ start, end, distance }) => {
        const laps = offsets[start] - (offsets[start] % letters.length);
        return distance > limit
          ? []
          : {
              record: name,
              start: offsets[start] - laps,
              end: offsets[end] - laps,
              strand: '+-'[isReverse],
              distance,
            };
      });
    });
    return found.sort(
      (a, b) => a.start - b.start || a.strand.charCodeAt(0) - b.strand.charCodeAt(0) || a.end - b.end,
    );
  });
  const least = hits.reduce((sofar, { distance }) => Math.min(sofar, distance), Infinity);
  return hits.filter(({ distance }) => !options.best || distance === least);
}

/** The nearest substring of a record: the first best end, and the smallest start for it. In bytes. */
export function nearestPartByTable(record: Uint8Array, query: string[], alphabet: string): Site {
  const text = lettersOf(record, alphabet);
  const { start, end, distance } = bestAtEachEnd(text, query, differsUnder({})).reduce((best, site) =>
    site.distance < best.distance ? site : best,
  );
  const inBytes = (count: number): number =>
    alphabet === 'text' ? Buffer.byteLength(text.slice(0, count).join('')) : count;
  return { start: inBytes(start), end: inBytes(end), distance };
}

/** The nearest prefix of a text to a guide: by distance, then by letters in gaps, and then by length. */
function nearestPrefix(
  text: string[],
  guide: string[],
  differs: Differs,
): { length: number; distance: number } {
  // A cell is its distance times this, plus its letters in gaps.
  const scale = 2 ** 16;
  let cells = Array.from({ length: text.length + 1 }, (_, length) => length * (scale + 1));
  for (const own of guide) {
    const above = cells;
    cells = [above[0] + scale + 1];
    text.forEach((letter, i) =>
      cells.push(
        Math.min(
          above[i] + scale * Number(differs(own, letter)),
          Math.min(above[i + 1], cells[i]) + scale + 1,
        ),
      ),
    );
  }
  const least = Math.min(...cells);
  return { length: cells.indexOf(least), distance: Math.floor(least / scale) };
}

/** Rows as `locate` gives them for a guide with a PAM. */
export function guideSitesByTable(
  records: { name: string; letters: Uint8Array }[],
  pattern: Uint8Array,
  { pam, pamBefore, ...others }: Errors & { pam?: string; pamBefore?: string },
): ReturnType<typeof locateByTable> {
  const options = { ...others, alphabet: 'dna', degenerate: true };
  const [guide, motif] = [lettersOf(pattern, 'dna').join(''), pam ?? pamBefore ?? ''];
  const { edits, exactStart = 0, exactEnd = 0, strand = 'both' } = options;
  if (guide === '') return [];
  if (!edits)
    return locateByTable(records, Buffer.from(pam ? guide + motif : motif + guide), {
      ...options,
      edits: undefined,
      exactStart: Math.min(exactStart, guide.length) + (pam ? 0 : motif.length),
      exactEnd: Math.min(exactEnd, guide.length) + (pam ? motif.length : 0),
    });
  const differs = differsUnder(options);
  const hits = records.flatMap(({ name, letters }) => {
    const once = lettersOf(letters, 'dna');
    const wraps = Boolean(options.circular) && once.length >= guide.length + motif.length;
    const [text, first] = wraps ? [[once, once, once, once, once].flat(), 2 * once.length] : [once, 0];
    const found = [...(strand === 'both' ? '+-' : '+')].flatMap((sign) => {
      const [own, wanted] = [guide, motif].map((letters) => [
        ...(sign === '+' ? letters : otherStrand(letters)),
      ]);
      const isPamLeft = Boolean(pamBefore) === (sign === '+');
      return once.flatMap((_, offset) => {
        const [at, reach] = [first + offset, guide.length + edits];
        const after = at + motif.length;
        if (after > text.length || wanted.some((letter, i) => differs(letter, text[at + i]))) return [];
        const { length, distance } = isPamLeft
          ? nearestPrefix(text.slice(after, after + reach), own, differs)
          : nearestPrefix(text.slice(Math.max(0, at - reach), at).reverse(), own.toReversed(), differs);
        const start = (isPamLeft ? at : at - length) % once.length;
        return distance > edits
          ? []
          : { record: name, start, end: start + length + motif.length, strand: sign, distance };
      });
    });
    return found.sort(
      (a, b) => a.start - b.start || a.strand.charCodeAt(0) - b.strand.charCodeAt(0) || a.end - b.end,
    );
  });
  const least = hits.reduce((sofar, { distance }) => Math.min(sofar, distance), Infinity);
  return guide.length + motif.length <= edits
    ? []
    : hits.filter(({ distance }) => !options.best || distance === least);
}

/** The PCR products of one pair, as `amplicons` gives them, by trying every two hits. Each side lists its alternates. */
export function ampliconsByTable(
  records: { name: string; letters: Uint8Array }[],
  pair: { forward: string[]; reverse: string[] },
  options: Pick<Errors, 'mismatches' | 'exactEnd' | 'circular'> & { maxLength?: number; bindLength?: number },
): Record<string, string | number>[] {
  const { maxLength = 3000, bindLength = Infinity, mismatches = 0, exactEnd, circular } = options;
  return records.flatMap((record) => {
    const [forward, reverse] = [pair.forward, pair.reverse].map((primers) =>
      primers.flatMap((primer) =>
        locateByTable([record], Buffer.from(primer.slice(-bindLength)), {
          alphabet: 'dna',
          degenerate: true,
          mismatches,
          exactEnd,
          circular,
        }),
      ),
    );
    const products = new Map<
      string,
      Record<'start' | 'end' | 'forwardDistance' | 'reverseDistance', number> & { strand: string }
    >();
    for (const own of forward) {
      for (const other of reverse.filter(({ strand }) => strand !== own.strand)) {
        const [left, right] = own.strand === '+' ? [own, other] : [other, own];
        const lap = circular && right.start < left.start ? record.letters.length : 0;
        const [start, end] = [left.start, right.end + lap];
        if (start > right.start + lap || left.end > end || end - start > maxLength) continue;
        const key = `${start} ${end} ${own.strand}`;
        const forwardDistance = Math.min(own.distance, products.get(key)?.forwardDistance ?? Infinity);
        const reverseDistance = Math.min(other.distance, products.get(key)?.reverseDistance ?? Infinity);
        products.set(key, { start, end, strand: own.strand, forwardDistance, reverseDistance });
      }
    }
    return [...products.values()]
      .sort((a, b) => a.start - b.start || a.end - b.end || a.strand.charCodeAt(0) - b.strand.charCodeAt(0))
      .map((product) => ({ record: record.name, ...product, length: product.end - product.start }));
  });
}
