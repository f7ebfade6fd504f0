// Warnings of a calling program's likely mistakes, which are printed unless it listens for them.
//
// An unknown option is not refused, since a program may pass one object to several calls. But a name that is close to
// a known option is most likely a typo that would silently change an answer, so it gets a warning.
import { type Message, messageOf, say, type Wording } from './messages';

/** About one edit is allowed for every four letters of the unknown name. */
const LETTERS_PER_EDIT = 4;
const MAX_EDITS = 2;

/**
 * `UNKNOWN_OPTION`: an option has no effect. `PATH_AS_TEXT`: a string that names a file is taken as letters.
 * `LARGE_DOWNLOAD`: a call fetches the whole text of an index from its URL, or the whole file.
 */
export interface CallerWarning extends Message {
  code: 'UNKNOWN_OPTION' | 'PATH_AS_TEXT' | 'LARGE_DOWNLOAD';
}

/** The messages that were printed. Each is printed once. */
const printed = new Set<string>();

/** Damerau-Levenshtein distance (optimal string alignment): swapping two adjacent letters counts as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], (rows[i] = [i])];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

function closestOf(name: string, known: readonly string[]): string | undefined {
  const normalise = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');
  // A bound is often guessed to start with "max", as in `maxMismatches`.
  const distances = known.map((option) =>
    normalise(name) === `max${normalise(option)}` ? 0 : editDistance(normalise(name), normalise(option)),
  );
  const least = Math.min(...distances);
  return least <= Math.min(MAX_EDITS, (normalise(name).length + 1) / LETTERS_PER_EDIT)
    ? known[distances.indexOf(least)]
    : undefined;
}

function print({ code, message }: CallerWarning): void {
  if (printed.has(message)) return;
  printed.add(message);
  const { process } = globalThis as { process?: { emitWarning?(message: string, options: object): void } };
  if (process?.emitWarning) process.emitWarning(message, { type: 'BdWarning', code });
  else console.warn(message);
}

/** Gives a warning to `options.onWarning` if that is a function, and otherwise prints it. */
export function warnCaller(options: object, code: CallerWarning['code'], wording: Wording): void {
  const { onWarning } = options as { onWarning?: unknown };
  // The listener of `dedup` also takes the name of a file.
  if (typeof onWarning === 'function') onWarning({ code, ...messageOf(wording) }, '');
  else print({ code, ...messageOf(wording) });
}

/** Returns a function that warns of each option that is not `known` but is close to a known name. */
export function spellingCheck<Options extends object>(
  ...known: (keyof Options & string)[]
): (options: Options) => void {
  const closest = new Map<string, string | undefined>(known.map((name) => [name, undefined]));
  return (options) => {
    if (typeof options !== 'object') return;
    for (const name in options) {
      if (!closest.has(name)) closest.set(name, closestOf(name, known));
      const option = closest.get(name);
      if (option !== undefined && options[name] !== undefined)
        warnCaller(
          options,
          'UNKNOWN_OPTION',
          say`the option ${name} is unknown and has no effect; did you mean ${{ option }}?`,
        );
    }
  };
}
