// Checks of arguments. Each returns the value if it is valid, and otherwise throws `BAD_ARGUMENT`.
import { BdError } from './errors';
import { type MessagePart, say } from './messages';

function show(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

/** The subject of an error message. A single word names an option; a phrase, such as "a position", is plain text. */
function subjectOf(name: string): MessagePart {
  return name.includes(' ') ? name : { option: name };
}

/** Returns `value` if it is a whole number from `min` to `max`, both included. */
export function checkInteger(name: string, value: unknown, min: number, max = Infinity): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  const allowed = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new BdError(
    'BAD_ARGUMENT',
    say`${subjectOf(name)} must be a whole number ${allowed}, not ${show(value)}`,
  );
}

/** Returns `value` if it is one of `choices`. */
export function checkChoice<T extends string | boolean>(
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  throw new BdError(
    'BAD_ARGUMENT',
    say`${subjectOf(name)} must be one of ${choices.join(', ')}, not ${show(value)}`,
  );
}

/** As `checkInteger`, for a cap or a bound, which may also be `Infinity`. */
export function checkCount(name: string, value: unknown, min: number): number {
  return value === Infinity ? value : checkInteger(name, value, min);
}

/** Returns `options` if it is an object. Without this check, a number would be taken as empty options. */
export function checkOptions<Options extends object>(options: Options): Options {
  if (typeof options === 'object' && options !== null) return options;
  throw new BdError(
    'BAD_ARGUMENT',
    `the options are ${show(options)}; give an object such as { minLength: 64 }`,
  );
}

/** Returns `value` if it is a number of at least 0 and below 1. */
export function checkShare(name: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0 && value < 1) return value;
  throw new BdError(
    'BAD_ARGUMENT',
    say`${subjectOf(name)} must be a share of at least 0 and below 1, not ${String(value)}`,
  );
}
