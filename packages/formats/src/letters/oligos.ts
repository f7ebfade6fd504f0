// Oligos as they stand on order sheets and in papers.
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
  'MGB(?:NFQ)?|NFQ|ZEN|IBFQ|IABkFQ|Dabcyl|Eclipse|Biotin|Phos)';
const LOOSE_LABEL = new RegExp(`(?<=^|-)${LABEL}(?=-|$)|\\(${LABEL}\\)`, 'gi');
const MODIFICATION = /\/([^/[\]]{2,40})\/|\[([^[\]]{1,40})\]/g;
/** A modification that is itself a base, such as /iMe-dC/, /ideoxyI/, [dU] or [+A]. Inverted bases do not pair. */
const MODIFIED_BASE = /^(?![35]?Inv)(?:[+mr]?|.*(?:d|deoxy|MOEr|2F|Fluor|AmMC6))([ACGTUI])$/;
const ONLY_BASES = /^[ACGTURYKMSWBDHVNI.-]+$/i;

const SETS: Record<string, string> = { AG: 'R', CT: 'Y', GT: 'K', AC: 'M', CG: 'S', AT: 'W' };
/** Such as [A/G]. */
const CHOICE = /[[(]([ACGT])\/([ACGT])[\])]/gi;

function withoutModification(whole: string, slashed?: string, bracketed?: string): string {
  const name = (slashed ?? bracketed) as string;
  // Bases in brackets may be a tail or a choice. They stay, and are warned of.
  return MODIFIED_BASE.exec(name)?.[1] ?? (/^[ACGTU/]+$/i.test(name) ? whole : '');
}

/** The bases of an oligo from 5′ to 3′, or nothing if more than its notation is foreign to DNA. */
function basesOf(oligo: string): string | undefined {
  let bases = oligo.replace(DASH, '-');
  const [start, end] = [START_MARK.exec(bases), END_MARK.exec(bases)];
  const [first, last] = [start?.[1], end?.[1] ?? end?.[2]];
  if (first !== undefined && first === last) return undefined;
  const marked = bases.slice(start?.[0].length ?? 0, end?.index);
  bases = marked
    .replace(/(?<=.)\*(?=.)|\+(?=[ACGTU])/gi, '')
    .replace(CHOICE, (whole, a: string, b: string) => SETS[[a, b].sort().join('').toUpperCase()] ?? whole)
    .replace(MODIFICATION, withoutModification)
    .replace(LOOSE_LABEL, '');
  // Without any notation around them, dashes are the gaps of an alignment.
  if (start || end || bases !== marked) bases = bases.replaceAll('-', '');
  if (!ONLY_BASES.test(bases)) return undefined;
  return first === '3' || last === '5' ? [...bases].reverse().join('') : bases;
}

/** A pasted pattern without its spaces and position numbers and, in DNA, without the notation of an oligo. */
export function lettersAsPasted(pasted: string, alphabet: Alphabet): string {
  const bare = pasted.replace(POSITION_NUMBER, '').replace(SPACE, '');
  if (alphabet !== 'dna') return bare || pasted;
  // A space may also part an end's number from its prime.
  const joined = pasted.replace(SPACE, '');
  return (
    (START_MARK.test(joined) || END_MARK.test(joined) ? basesOf(joined) : undefined) ??
    basesOf(bare) ??
    pasted
  );
}
