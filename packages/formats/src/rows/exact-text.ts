// Decimals, dates and times, spelled without rounding. Dates and times follow ISO 8601.

export const SECONDS_PER_DAY = 86_400n;
/** The Gregorian calendar repeats after 400 years, which lets `Date` serve for any year. */
const CYCLE = { days: 146_097, years: 400 };

/** Formats `unscaled` / 10^`scale`, with `scale` digits after the point. */
export function decimalText(unscaled: bigint, scale: number): string {
  if (scale <= 0) return String(unscaled * 10n ** BigInt(-scale));
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** Formats a date, given as days since 1970. */
export function dateText(days: number): string {
  const cycles = Math.floor(days / CYCLE.days);
  const text = new Date((days - cycles * CYCLE.days) * 1000 * Number(SECONDS_PER_DAY)).toISOString();
  const year = Number(text.slice(0, 4)) + cycles * CYCLE.years;
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return sign + String(Math.abs(year)).padStart(sign ? 6 : 4, '0') + text.slice(4, 10);
}

/** Formats a time of day, given as ticks since midnight. A tick is 10^-`digits` seconds. */
export function timeText(ticks: bigint, digits: number): string {
  const [whole, fraction] = decimalText(ticks, digits).split('.');
  const seconds = Number(whole);
  const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((part) =>
    String(Math.floor(part)).padStart(2, '0'),
  );
  return clock.join(':') + (fraction ? `.${fraction}` : '');
}

/** Formats a date and time without a zone, given as ticks since 1970. */
export function timestampText(ticks: bigint, digits: number): string {
  const perDay = SECONDS_PER_DAY * 10n ** BigInt(digits);
  const time = ((ticks % perDay) + perDay) % perDay;
  return `${dateText(Number((ticks - time) / perDay))}T${timeText(time, digits)}`;
}
