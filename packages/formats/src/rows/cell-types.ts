// A workbook stores dates and times as numbers of days. Only a cell's number format tells them from other numbers.
import { dateText, decimalText, SECONDS_PER_DAY, timestampText, timeText } from './exact-text';
import type { XmlParts } from './xml-parts';

export type NumberKind = 'number' | 'date' | 'time' | 'timestamp' | 'duration';

/** The built-in formats of ECMA-376 part 1, section 18.8.30, with those of East Asian and Thai editions. */
const BUILT_IN: [first: number, last: number, kind: NumberKind][] = [
  [14, 17, 'date'],
  [18, 21, 'time'],
  [22, 22, 'timestamp'],
  [27, 31, 'date'],
  [32, 35, 'time'],
  [36, 36, 'date'],
  [45, 45, 'time'],
  [46, 46, 'duration'],
  [47, 47, 'time'],
  [50, 58, 'date'],
  [71, 74, 'date'],
];

/** The days from 1970 to day 0 of each calendar. */
const DAY_ZERO = { 1900: -25_569, 1904: -24_107 };
/** The 1900 calendar counts a 29 February that did not exist, so day numbers below this one are shifted by a day. */
const FIRST_TRUE_DAY = 60;
/** Spreadsheets keep times to a millisecond. */
const MS_PER_DAY = 1000 * Number(SECONDS_PER_DAY);
/** The first day after the year 9999, where their calendars end. */
const MAX_DAYS = 2_958_466;
/** A number with a larger exponent stays in scientific notation. */
const MAX_EXPONENT = 40;

/** The kind of number that a format code such as `yyyy-mm-dd` shows. Its literal text and colours do not count. */
function kindOfCode(code: string): NumberKind {
  const [bare] = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|e[+-]/gi, '').split(';');
  if (/\[[hms]+\]/i.test(bare)) return 'duration';
  const hasTime = /[hs]/i.test(bare);
  if (/[dy]/i.test(bare)) return hasTime ? 'timestamp' : 'date';
  return hasTime ? 'time' : /m/i.test(bare) ? 'date' : 'number';
}

/** What a number means under each of a workbook's styles. */
export async function readNumberKinds(parts: XmlParts, path: string | undefined): Promise<NumberKind[]> {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  let section = '';
  if (path)
    await parts.parseAll(path, {
      open(tag, { numFmtId = '0', formatCode = '' }) {
        if (tag === 'numFmts' || tag === 'cellXfs') section = tag;
        if (tag === 'numFmt' && section === 'numFmts') codes.set(Number(numFmtId), formatCode);
        if (tag === 'xf' && section === 'cellXfs') formats.push(Number(numFmtId));
      },
      close: (tag) => tag === section && (section = ''),
    });
  return formats.map((format) => {
    const code = codes.get(format);
    if (code !== undefined) return kindOfCode(code);
    return BUILT_IN.find(([first, last]) => format >= first && format <= last)?.[2] ?? 'number';
  });
}

/** Writes out a stored number, such as `1.25E+18`, without its exponent. */
export function numeralText(stored: string): string {
  const [, whole, fraction = '', exponent] = /^(-?\d+)(?:\.(\d+))?e([-+]?\d+)$/i.exec(stored) ?? [];
  if (!whole || Math.abs(Number(exponent)) > MAX_EXPONENT) return stored;
  return decimalText(BigInt(whole + fraction), fraction.length - Number(exponent));
}

/**
 * Formats a number of days in ISO 8601, or returns undefined if it is not a date or a time. A time of day is kept even
 * if the cell's format hides it.
 */
export function daysText(days: number, kind: NumberKind, calendar: 1900 | 1904): string | undefined {
  if (kind === 'number' || !(Math.abs(days) < MAX_DAYS)) return undefined;
  const ms = Math.round(days * MS_PER_DAY);
  const digits = ms % 1000 === 0 ? 0 : 3;
  const ticksOf = (time: number): bigint => BigInt(digits ? time : time / 1000);
  if (kind === 'duration') return `${ms < 0 ? '-' : ''}PT${decimalText(ticksOf(Math.abs(ms)), digits)}S`;
  if (kind === 'time' && ms >= 0 && ms < MS_PER_DAY) return timeText(ticksOf(ms), digits);
  const zero = DAY_ZERO[calendar] + Number(calendar === 1900 && days > 0 && days < FIRST_TRUE_DAY);
  if (kind === 'date' && ms % MS_PER_DAY === 0) return dateText(zero + ms / MS_PER_DAY);
  return timestampText(ticksOf(zero * MS_PER_DAY + ms), digits);
}
