// An unknown option is not refused, since a program may pass one object to several calls. But a name that is close to
// a known option is most likely a typo that would silently change an answer, so it gets a warning.
import { type Message, messageOf, say } from './messages';

/** One edit is allowed for every this many letters of the unknown name. */
const LETTERS_PER_EDIT = 4;
const MAX_EDITS = 2;

type MisspeltWarning = Message & { code: 'UNKNOWN_OPTION' };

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
  const distances = known.map((option) => editDistance(normalise(name), normalise(option)));
  const least = Math.min(...distances);
  return least <= Math.min(MAX_EDITS, normalise(name).length / LETTERS_PER_EDIT)
    ? known[distances.indexOf(least)]
    : undefined;
}

function print({ code, message }: MisspeltWarning): void {
  if (printed.has(message)) return;
  printed.add(message);
  const { process } = globalThis as { process?: { emitWarning?(message: string, options: object): void } };
  if (process?.emitWarning) process.emitWarning(message, { type: 'BdWarning', code });
  else console.warn(message);
}

/**
 * Returns a function that warns of each option that is not `known` but is close to a known name. The warning goes to
 * `options.onWarning` if that is set, and is otherwise printed.
 */
export function spellingCheck<Options>(...known: (keyof Options & string)[]): (options: Options) => void {
  const closest = new Map<string, string | undefined>(known.map((name) => [name, undefined]));
  return (options) => {
    if (typeof options !== 'object') return;
    for (const name in options) {
      if (!closest.has(name)) closest.set(name, closestOf(name, known));
      const option = closest.get(name);
      if (option === undefined || options[name] === undefined) continue;
      const { onWarning = print } = options as {
        onWarning?: (warning: MisspeltWarning, file: string) => void;
      };
      onWarning(
        {
          code: 'UNKNOWN_OPTION',
          ...messageOf(say`the option ${name} is unknown and has no effect; did you mean ${{ option }}?`),
        },
        '',
      );
    }
  };
}
