// Messages name options and functions as data, so that each program can spell them in its own way: the command as
// flags, and the library as they are written in code.

/** An option or a function that a message tells its reader to use. */
export interface Hint {
  /** The option's name in the library, such as `dropAbove`. */
  option?: string;
  /** The value to give the option, if the message names one. */
  value?: string | number;
  /** Set if the option is to apply to the reading of patterns or queries, and not to that of the text. */
  ofQueries?: true;
  /** The name of a function or a method, such as `mergeCollections`. */
  call?: string;
}

/** Text or a hint within a message. The separators that start advice, `'; '` and `', or '`, are separate parts. */
export type MessagePart = string | Hint;

/** What errors and warnings have in common. */
export interface Message {
  /** One line of English, with hints spelt as in the library. */
  message: string;
  /** The first hint in the advice or, if the advice has none, the first hint in the message. */
  hint?: Hint;
  /** The message in parts, if it has a hint. */
  parts?: readonly MessagePart[];
}

/** A message or a fragment of one: plain text, or parts that may include hints. */
export type Wording = string | readonly MessagePart[];

const ADVICE_STARTS = ['; ', ', or '];
const AT_ADVICE = new RegExp(`(${ADVICE_STARTS.join('|')})`);

function isHint(part: MessagePart): part is Hint {
  return typeof part !== 'string';
}

function startsAdvice(part: MessagePart): boolean {
  return ADVICE_STARTS.includes(part as string);
}

/** A template tag that builds a message from text, hints, numbers and other wordings. */
export function say(texts: TemplateStringsArray, ...values: (Wording | Hint | number)[]): MessagePart[] {
  const splitAtAdvice = (text: string): string[] => text.split(AT_ADVICE);
  return texts.flatMap((text, i) => {
    const value = values[i] ?? [];
    return [...splitAtAdvice(text), ...(typeof value === 'number' ? [String(value)] : [value].flat())].filter(
      Boolean,
    );
  });
}

function spellInLibrary({ option, value, call }: Hint): string {
  if (value === undefined) return `\`${option ?? call}\``;
  return `\`${option}: ${typeof value === 'string' ? `'${value}'` : value}\``;
}

/** The wording of an error or a warning, to be used within another. */
export function wordingOf({ message, parts }: Message): Wording {
  return parts ?? message;
}

/**
 * The text of an error or a warning, with each hint as `spell` writes it.
 *
 * @example
 * spellMessage(error, ({ option }) => `the setting "${option}"`);
 */
export function spellMessage({ message, parts }: Message, spell: (hint: Hint) => string): string {
  return parts?.map((part) => (isHint(part) ? spell(part) : part)).join('') ?? message;
}

/** Removes each piece of advice that has a hint for which `isUseless` is true. By default, that is every hint. */
export function withoutAdvice(original: Message, isUseless: (hint: Hint) => boolean = () => true): Message {
  const clauses: MessagePart[][] = [[]];
  for (const part of original.parts ?? [original.message]) {
    if (startsAdvice(part)) clauses.push([]);
    clauses[clauses.length - 1].push(part);
  }
  return messageOf(clauses.filter((clause, i) => i === 0 || !clause.filter(isHint).some(isUseless)).flat());
}

/** The fields of an error or a warning with this wording. */
export function messageOf(wording: Wording): Message {
  const parts = [wording].flat();
  // An option that opens the message is its subject, and needs no backticks.
  const spell = (part: Hint): string =>
    (part === parts[0] && part.value === undefined && part.option) || spellInLibrary(part);
  const message = spellMessage({ message: '', parts }, spell);
  const hint = parts.slice(parts.findIndex(startsAdvice) + 1).find(isHint) ?? parts.find(isHint);
  return hint ? { message, hint, parts } : { message };
}

/** A number of bytes for a message, to three digits. */
export function showBytes(bytes: number): string {
  const [unit, size] = bytes < 1e6 ? ['kB', 1e3] : bytes < 1e9 ? ['MB', 1e6] : ['GB', 1e9];
  return `${Number((bytes / size).toPrecision(3))} ${unit}`;
}
