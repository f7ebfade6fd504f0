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

/** A message is a list of these. The words that start a piece of advice, `'; '` and `', or '`, are parts of their own. */
export type MessagePart = string | Hint;

/** What errors and warnings have in common. */
export interface Message {
  /** One line of English, with hints spelt as in the library. */
  message: string;
  /** The first thing that the advice tells its reader to use, or else the first that the message names. */
  hint?: Hint;
  /** The message in parts, if it has a hint. */
  parts?: readonly MessagePart[];
}

/** Some words of a message. Plain text has no hint. */
export type Wording = string | readonly MessagePart[];

const ADVICE_STARTS = ['; ', ', or '];
const AT_ADVICE = new RegExp(`(${ADVICE_STARTS.join('|')})`);

function isHint(part: MessagePart): part is Hint {
  return typeof part !== 'string';
}

function startsAdvice(part: MessagePart): boolean {
  return ADVICE_STARTS.includes(part as string);
}

/** The tag for a template that holds hints, or other wordings. */
export function say(texts: TemplateStringsArray, ...values: (Wording | Hint | number)[]): MessagePart[] {
  const own = (text: string): string[] => text.split(AT_ADVICE);
  return texts.flatMap((text, i) => {
    const value = values[i] ?? [];
    return [...own(text), ...(typeof value === 'number' ? [String(value)] : [value].flat())].filter(Boolean);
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

/** Leaves out each piece of advice that has a hint which the reader cannot follow. By default that is any hint. */
export function withoutAdvice(given: Message, isUseless: (hint: Hint) => boolean = () => true): Message {
  const clauses: MessagePart[][] = [[]];
  for (const part of given.parts ?? [given.message]) {
    if (startsAdvice(part)) clauses.push([]);
    clauses[clauses.length - 1].push(part);
  }
  return messageOf(clauses.filter((clause, i) => i === 0 || !clause.filter(isHint).some(isUseless)).flat());
}

/** The fields of an error or a warning with this wording. */
export function messageOf(wording: Wording): Message {
  const parts = [wording].flat();
  // An option that opens the message is its subject, and needs no marks.
  const spell = (own: Hint): string =>
    (own === parts[0] && own.value === undefined && own.option) || spellInLibrary(own);
  const message = spellMessage({ message: '', parts }, spell);
  const hint = parts.slice(parts.findIndex(startsAdvice) + 1).find(isHint) ?? parts.find(isHint);
  return hint ? { message, hint, parts } : { message };
}
