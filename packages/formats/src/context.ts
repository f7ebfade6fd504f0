import { type Alphabet, ALPHABETS, BdError, type Hint, LIMITS } from '@bd-anchors/core-strings';
import { checkChoice, checkOptions, messageOf, say, type Wording } from '@bd-anchors/core-strings/internal';
import type { ExtentLog } from './extents';
import { BINARY, type Format, FORMATS, type ReadOptions, type Warning } from './read-options';
import type { JsonRowLog } from './rows/row-json';
import type { PrimerCell } from './rows/sheet';
import { Tallies } from './tally';

type Code = Warning['code'];

const FORMAT_CHOICES = ['auto', ...FORMATS] as const;
const ALPHABET_CHOICES = ['auto', ...ALPHABETS] as const;

function checkText(option: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'string')
    throw new BdError('BAD_ARGUMENT', say`${{ option }} must be a string`);
}

/** What is known of one input while it is read, and where its warnings go. */
export class ReadContext {
  /** The input's name in messages. */
  readonly name: string;
  /** The name of a `text` record. */
  readonly recordName: string;
  readonly wantedFormat: Format | 'auto';
  /** Prose is read as text. */
  readonly wantedAlphabet: Exclude<Alphabet, 'prose'> | 'auto';
  readonly fallback: 'text' | 'lines';
  readonly field: string;
  /** The fields to try in turn: `field` and, if that is a list such as `a,b` for queries, each of its items. */
  readonly fields: string[];
  readonly isBinary: boolean;
  readonly wholeRecords: boolean;
  /** The longest line that may be held. */
  readonly maxLength: number;
  alphabet: Exclude<Alphabet, 'prose'>;
  /** False as long as a reader that inspects every letter anyway has seen none outside the alphabet. */
  mayHoldOddLetters = true;
  /** The qualities of the records that have been read but are in no batch yet, if qualities were asked for. */
  readonly qualities: string[] = [];
  /** The number of the first line that the reader is given. */
  firstLine = 1;
  /** The encoding that the input was decoded from. Undefined if its bytes are unchanged. */
  decodedFrom: { encoding: string; hasMark: boolean } | undefined;
  /** If it is set, the reader reports where each record lies. */
  extents: ExtentLog | undefined;
  /** If it is set, the reader of a table reports each row, whole and as JSON. */
  jsonRows: JsonRowLog | undefined;
  /** If it is set, the reader of a primer sheet adds the cell of each record. */
  primerCells: PrimerCell[] | undefined;
  #warned: Set<Code> | undefined;
  #tallies: Tallies<Code> | undefined;

  /** `nouns` is what warnings call its records. */
  constructor(
    readonly options: ReadOptions,
    private readonly nouns = 'records',
  ) {
    this.recordName = checkOptions(options).name ?? 'input';
    this.name = this.recordName === '-' ? 'standard input' : this.recordName;
    this.wantedFormat = checkChoice('format', options.format ?? 'auto', FORMAT_CHOICES);
    const alphabet = checkChoice('alphabet', options.alphabet ?? 'auto', ALPHABET_CHOICES);
    this.wantedAlphabet = alphabet === 'prose' ? 'text' : alphabet;
    this.fallback = checkChoice('fallback', options.fallback ?? 'text', ['text', 'lines']);
    for (const option of ['field', 'rows', 'nameField', 'dropLetters'] as const)
      checkText(option, options[option]);
    this.field = options.field ?? 'text';
    const isList = options.queries && this.field.includes(',');
    this.fields = [this.field, ...(isList ? this.field.split(',').map((item) => item.trim()) : [])];
    this.isBinary = options.encoding === BINARY;
    this.wholeRecords = Boolean(options.wholeRecords || options.queries || options.qualities);
    this.maxLength = this.wholeRecords ? LIMITS.patternLength : LIMITS.letters;
    this.alphabet = this.wantedAlphabet === 'auto' ? 'text' : this.wantedAlphabet;
  }

  /** Whether the input holds patterns or queries for DNA or proteins. */
  get holdsSequenceQueries(): boolean {
    return Boolean(this.options.queries) && this.alphabet !== 'text' && this.wantedAlphabet !== 'auto';
  }

  /** Makes a hint for an option that is set separately for the text and for the queries. */
  readonly hint = (option: 'format' | 'field' | 'rows' | 'encoding', value?: string): Hint => ({
    option,
    ...(value !== undefined && { value }),
    ...(this.options.queries && { ofQueries: true }),
  });

  /** Reports a warning, unless one with the same code was already reported. */
  warn(code: Code, wording: Wording, records?: number): void {
    if (this.#warned?.has(code)) return;
    (this.#warned ??= new Set()).add(code);
    this.options.onWarning?.({ code, ...messageOf(wording), ...(records !== undefined && { records }) });
  }

  /** Counts a record towards a warning that `end` reports. `describe` is called only for the first such record. */
  warnOfRecord(code: Code, record: string, describe: () => Wording): void {
    (this.#tallies ??= new Tallies()).add(code, this.nouns, () => record, describe);
  }

  warnOfCircle(record: string): void {
    const problem = `record ${record} is marked circular, but is searched as linear`;
    const advice = say`to find hits across its origin, give ${{ option: 'circular' }} to locate, count or amplicons`;
    if (!this.options.queries)
      this.warnOfRecord('CIRCULAR', record, () => say`${this.name}: ${problem}; ${advice}`);
  }

  notUtf8(): void {
    if (this.isBinary || this.#warned?.has('NOT_UTF8')) return;
    const advice = say`if it is in a code page or UTF-16, give ${this.hint('encoding')}`;
    this.warn('NOT_UTF8', say`${this.name} is not UTF-8, and its bytes are kept as they are; ${advice}`);
  }

  end(): void {
    for (const { code, wording, count } of this.#tallies?.take() ?? []) this.warn(code, wording, count);
  }
}
