// Extracts the bases from oligos as they are written on order sheets and in papers.
import type { Alphabet } from '@bd-anchors/core-strings';

const SPACE = /[\s\u00ad\u200b-\u200d\u2060]+/g;
const POSITION_NUMBER = /(?<=^|\s)\d+(?=\s|$)/g;
const DASH = /[\u2010-\u2015\u2212]/g;
const PRIME = `['"\`´′″‘’‛ʹʻʼ＇ꞌ΄]`;
const START_MARK = new RegExp(`^([53])(?:${PRIME}{1,2}:?|(?=-))-*`);
const END_MARK = new RegExp(`([53])${PRIME}{1,2}$|-([53])$`);

/** Dyes and quenchers, which are also written without brackets. */
const LABEL =
  '(?:[356]{1,2}-?)?(?:FAM|HEX|VIC|TET|JOE|ROX|NED|TAMRA|Cy\\d(?:\\.5)?|ATTO\\d+|TexasRed|BHQ-?\\d?|BBQ|QSY|' +
  'MGB(?:NFQ)?|NFQ|ZEN|IBFQ|IABkFQ|Dabcyl|Eclipse|Biotin|Phos|NH2|PO4|OH|P|C6)';
const LOOSE_LABEL = new RegExp(`(?<=^|-)${LABEL}(?=-|$)|\\(${LABEL}\\)`, 'gi');
const LABELLED_BASE = new RegExp(`\\(${LABEL}-d([ACGTU])\\)`, 'gi');
const SPACED_LABEL = new RegExp(`^(${LABEL})\\s+|\\s+(${LABEL})$`, 'g');
const LABEL_AFTER_END = new RegExp(`-?([53]${PRIME})-?(${LABEL})$`, 'i');
/** RNA and its kin, as in rArCmG, perhaps with an overhang such as dTdT. */
const PREFIXED_BASES = /^([rm][ACGTU]){2}([rmd]?[ACGTU])*$|^[ACGTU]+(dT){2}$/;
const MODIFICATION = /\/([^/[\]]{2,40})\/|\[([^[\]]{1,40})\]/g;
/** A modification that is itself a base, such as /iMe-dC/, /ideoxyI/, [dU] or [+A]. Inverted bases do not pair. */
const MODIFIED_BASE = /^(?![35]?Inv)(?:[+mr]?|.*(?:d|deoxy|MOEr|2F|Fluor|AmMC6))([ACGTUI])$/;
const ONLY_BASES = /^[ACGTURYKMSWBDHVNI.-]+$/i;

/** The IUPAC letter for each set of bases, indexed by a bit mask: A = 1, C = 2, G = 4, T = 8. */
const IUPAC = '-ACMGRSVTWYHKDBN';
/** A class of bases, such as [AG], [A,T], [^C] or (A/G). */
const CLASS = /\[([\^!]?)([A-Z](?:[,/|;]?[A-Z]){0,3})\]|[({]([A-Z](?:[,/|;][A-Z]){1,3})[)}]/gi;

/** The IUPAC letter of a class of bases. Anything else in brackets stays. */
function classLetter(whole: string, negation?: string, bracketed?: string, separated?: string): string {
  const members = (bracketed ?? separated) as string;
  const letters = [...members.toUpperCase().replaceAll('U', 'T').replace(/\W/g, '')];
  const sets = letters.map((letter) => IUPAC.indexOf(letter));
  const isDye = /^[A-Z]{3,}$/i.test(members) && !/^[ACGTU]+$/i.test(members);
  const isModification = isDye || /^[a-z]+[A-Z]|^[A-Z][a-z]/.test(members);
  if (isModification || sets.includes(-1) || new Set(letters).size < letters.length) return whole;
  const set = sets.reduce((all, bits) => all | bits) ^ (negation ? 15 : 0);
  return set === 0 ? whole : IUPAC[set];
}

function withoutModification(whole: string, slashed?: string, bracketed?: string): string {
  const name = (slashed ?? bracketed) as string;
  // Bracketed bases that are not a class may be a tail, a range or a gap. They stay, and cause a warning later.
  return MODIFIED_BASE.exec(name)?.[1] ?? (/^[ACGTUN\W]+$/i.test(name) ? whole : '');
}

/** The bases of an oligo from 5′ to 3′, or undefined if what remains without the notation is not DNA. */
function basesOf(oligo: string): string | undefined {
  let bases = oligo.replace(DASH, '-').replace(LABEL_AFTER_END, '-$2-$1');
  const [start, end] = [START_MARK.exec(bases), END_MARK.exec(bases)];
  const [first, last] = [start?.[1], end?.[1] ?? end?.[2]];
  if (first !== undefined && first === last) return undefined;
  const marked = bases.slice(start?.[0].length ?? 0, end?.index).replace(CLASS, classLetter);
  bases = marked
    .replace(/(?<=.)\*(?=.)|\+(?=[ACGTU])/gi, '')
    .replace(/^d\(([A-Z]+)\)-?$/, '$1')
    .replace(LABELLED_BASE, '$1')
    .replace(MODIFICATION, withoutModification)
    .replace(LOOSE_LABEL, '');
  // Without any notation around them, dashes are the gaps of an alignment.
  if (start || end || bases !== marked) bases = bases.replaceAll('-', '');
  if (PREFIXED_BASES.test(bases)) bases = bases.replace(/[rmd]/g, '');
  if (!ONLY_BASES.test(bases)) return undefined;
  return first === '3' || last === '5' ? [...bases].reverse().join('') : bases;
}

/** What may surround a pasted oligo: the quotes and comma of a list, or a note of its length. */
const WRAPPING = /^\s*"(.*)"[\s,;]*$|^(.*?)(?:[,;]\s*|\s+\(\d+ ?-?(?:nt|bp|mer)\))$/s;
/** A name before the sequence, such as `F:` or `p1`. */
const LEADING_NAME =
  /^\s*(?:\S+:\s*|[A-Za-z]\w*[\d_]\w*\s+|(?:fwd|fw|rev|forward|reverse|probe)\s+)(?=.{10})/i;
const MAX_OLIGO_CHARS = 1000;
const LAST_UPPER_CASE = 0x5a;

/** A pasted pattern without its spaces and position numbers and, in DNA, without the notation of an oligo. */
export function lettersAsPasted(pasted: string, alphabet: Alphabet): string {
  const isOligo = alphabet === 'dna' && pasted.length <= MAX_OLIGO_CHARS;
  const text = isOligo
    ? pasted.replace(WRAPPING, '$1$2').replace(SPACED_LABEL, '-$1$2-').replace(LEADING_NAME, '')
    : pasted;
  const bare = text.replace(POSITION_NUMBER, '').replace(SPACE, '');
  if (!isOligo) return bare || pasted;
  // A space may also separate the 5 or 3 of an end mark from its prime.
  const joined = text.replace(SPACE, '');
  return (
    (START_MARK.test(joined) || END_MARK.test(joined) ? basesOf(joined) : undefined) ??
    basesOf(bare) ??
    pasted
  );
}

/** Whether pasted letters may be two oligos side by side. */
export function mayBeTwoOligos(pasted: string): boolean {
  return (
    pasted.length <= MAX_OLIGO_CHARS &&
    /^\W*[A-Za-z]{15,45}\s+([A-Za-z]+\s+)?[A-Za-z]{15,45}\W*$/.test(pasted)
  );
}

function isPrefix(letters: Uint8Array, at: number): boolean {
  return letters[at] > LAST_UPPER_CASE && letters[at + 1] <= LAST_UPPER_CASE;
}

/**
 * Whether `[start, end)` may be oligo notation despite having only DNA letters: it starts like rArC or ends like dTdT.
 */
export function hasPrefixedBases(letters: Uint8Array, start: number, end: number): boolean {
  return (
    end - start >= 4 &&
    ((isPrefix(letters, start) && isPrefix(letters, start + 2)) ||
      (isPrefix(letters, end - 4) && isPrefix(letters, end - 2)))
  );
}
