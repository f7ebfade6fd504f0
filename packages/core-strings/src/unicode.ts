// Classifies and folds characters for the `prose` alphabet, by Unicode 15.1 whatever version the engine has. Only
// normalisation is left to the engine: Unicode promises never to change how an assigned character is normalised.
import { UNICODE } from './generated/unicode';

const [UNASSIGNED, MARK, IN_WORDS, ATTACHES, ATTACHES_KNOWN, IGNORABLE, UNSPACED] = [1, 2, 4, 8, 16, 32, 64];
/** The vowels and final consonants of Hangul, which compose with what is before them. */
const JAMO = { first: 0x1160, last: 0x11ff };
/** Stands for a character that separates words. */
export const SEPARATOR = 0;
/** Stands on both sides of a letter of a script that is written without spaces. No space is kept beside it. */
export const NO_SPACE = 1;

/**
 * The version of the folding of prose. Version 2 drops default-ignorable characters, such as soft hyphens, and keeps no
 * space beside a letter of a script that is written without spaces. A saved index keeps its version.
 */
export type ProseFolding = 1 | 2;

/** The folding of new indexes, and of all work without an index but sampling. */
export const PROSE_FOLDING = 2;

interface Tables {
  classes: Uint8Array;
  foldings: Map<string, string>;
}

let tables: Tables | undefined;

function loadTables(): Tables {
  const data = JSON.parse(UNICODE) as Record<
    'unassigned' | 'marks' | 'inWords' | 'ignorable' | 'unspaced',
    number[]
  > & {
    foldings: string;
  };
  const classes = new Uint8Array(0x110000);
  for (const [steps, bit] of [
    [data.unassigned, UNASSIGNED],
    [data.marks, MARK],
    [data.inWords, IN_WORDS],
    [data.ignorable, IGNORABLE],
    [data.unspaced, UNSPACED],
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

export function isIgnorable(point: number): boolean {
  return ((tables ??= loadTables()).classes[point] & IGNORABLE) !== 0;
}

const encoder = new TextEncoder();

/** Returns the UTF-8 of `points` in NFKC and case-folded. Anything but a letter, mark or digit becomes `SEPARATOR`. */
export function foldCharacters(points: number[], folding: ProseFolding): Uint8Array {
  const { classes, foldings } = (tables ??= loadTables());
  const known = String.fromCodePoint(
    ...points
      .filter((point) => folding === 1 || !isIgnorable(point))
      .map((point) => (classes[point] & UNASSIGNED ? SEPARATOR : point)),
  );
  // Case folding can decompose a letter, so normalise again after it.
  const folded = Array.from(known.normalize('NFKC'), (character) => foldings.get(character) ?? character)
    .join('')
    .normalize('NFKC');
  const [separator, noSpace] = String.fromCharCode(SEPARATOR, NO_SPACE);
  let isUnspaced = false;
  const spelled = Array.from(folded, (character) => {
    const own = classes[character.codePointAt(0) as number];
    // A mark goes with the letter that it stands on.
    isUnspaced =
      folding > 1 && (own & IN_WORDS) !== 0 && ((own & UNSPACED) !== 0 || (isUnspaced && (own & MARK) !== 0));
    return isUnspaced ? noSpace + character + noSpace : own & IN_WORDS ? character : separator;
  });
  return encoder.encode(spelled.join(''));
}
