// Classifies and folds characters for the `prose` alphabet, by Unicode 15.1 whatever version the engine has. Only
// normalisation is left to the engine: Unicode promises never to change how an assigned character is normalised.
import { UNICODE } from './generated/unicode';

const [UNASSIGNED, MARK, IN_WORDS, ATTACHES, ATTACHES_KNOWN] = [1, 2, 4, 8, 16];
/** The vowels and final consonants of Hangul, which compose with what is before them. */
const JAMO = { first: 0x1160, last: 0x11ff };
/** Stands for a character that separates words. */
export const SEPARATOR = 0;

interface Tables {
  classes: Uint8Array;
  foldings: Map<string, string>;
}

let tables: Tables | undefined;

function loadTables(): Tables {
  const data = JSON.parse(UNICODE) as Record<'unassigned' | 'marks' | 'inWords', number[]> & {
    foldings: string;
  };
  const classes = new Uint8Array(0x110000);
  for (const [steps, bit] of [
    [data.unassigned, UNASSIGNED],
    [data.marks, MARK],
    [data.inWords, IN_WORDS],
  ] as const) {
    for (let i = 0, point = 0; i < steps.length; i += 2)
      for (const end = (point += steps[i]) + steps[i + 1]; point < end; point++) classes[point] |= bit;
  }
  const pairs = data.foldings
    .split(' ')
    .map(([character, ...folding]) => [character, folding.join('')] as const);
  return { classes, foldings: new Map(pairs) };
}

/** Whether normalisation may join a character to the one before it, or move it there. */
export function attaches(point: number): boolean {
  const { classes } = (tables ??= loadTables());
  if ((classes[point] & (ATTACHES_KNOWN | UNASSIGNED)) === 0) {
    const first = String.fromCodePoint(point).normalize('NFKD').codePointAt(0) as number;
    classes[point] |=
      ATTACHES_KNOWN | (classes[first] & MARK || (first >= JAMO.first && first <= JAMO.last) ? ATTACHES : 0);
  }
  return (classes[point] & ATTACHES) !== 0;
}

const encoder = new TextEncoder();

/** Returns the UTF-8 of `points` in NFKC and case-folded. Anything but a letter, mark or digit becomes `SEPARATOR`. */
export function foldCharacters(points: number[]): Uint8Array {
  const { classes, foldings } = (tables ??= loadTables());
  const known = String.fromCodePoint(
    ...points.map((point) => (classes[point] & UNASSIGNED ? SEPARATOR : point)),
  );
  // Case folding can decompose a letter, so normalise again after it.
  const folded = Array.from(known.normalize('NFKC'), (character) => foldings.get(character) ?? character)
    .join('')
    .normalize('NFKC');
  return encoder.encode(
    Array.from(folded, (character) =>
      classes[character.codePointAt(0) as number] & IN_WORDS ? character : '\0',
    ).join(''),
  );
}
