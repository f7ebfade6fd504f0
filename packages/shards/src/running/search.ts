// Searches for strings in memory, on behalf of the library and the server. The inputs are cleaned on request, and the
// caller gets the warnings that the command would print.
import { checkBatch } from '@bd-anchors/bd-index/internal';
import {
  type Alphabet,
  type AsyncOptions,
  compareBytes,
  type PackedStrings,
  packStrings,
  sizeOf,
  type Strings,
} from '@bd-anchors/core-strings';
import {
  checkOptions,
  messageOf,
  say,
  spellingCheck,
  warnCaller,
  wordingOf,
} from '@bd-anchors/core-strings/internal';
import {
  arePlainLetters,
  cleanTypedPatterns,
  type QueryBatch,
  Tallies,
} from '@bd-anchors/formats/internal/portable';
import type { CollectionParts } from '../collection-parts';
import { QUERIES, type QueryName } from '../queries';
import type { Part, Query } from '../queries/query';
import type { SearchCode, SearchWarning } from '../warnings/search-warning';
import { partInputs, watchFor } from '../warnings/watches';
import { finishNotes } from '../warnings/whole-search';
import { runQuery } from './run-query';

/** The options that every search of a collection takes. */
export interface CallOptions extends AsyncOptions {
  /** Clean each input with `cleanPattern`, as the command does. Default false: every letter is searched for. */
  clean?: boolean;
  /** Characters to leave out of each input, such as the gaps of an alignment. */
  dropLetters?: string;
  /** Receives the warnings, at most one for each code. Messages name inputs by their numbers, from 1. */
  onWarning?: (warning: SearchWarning) => void;
}

export interface Search<Answer extends Part = Part> {
  /** The inputs as they are searched for. */
  inputs: PackedStrings;
  /** The options, with shorthands expanded by the query's `resolve`. */
  options: object;
  parts: AsyncGenerator<Answer>;
}

const SHARED_OPTIONS = ['clean', 'dropLetters', 'onWarning', 'onProgress', 'signal', 'sorted', 'split'];
const SPELLING_CHECKS = Object.fromEntries(
  Object.entries<Query>(QUERIES).map(([name, { options }]) => [
    name,
    spellingCheck<Record<string, unknown>>(...Object.keys(options), ...SHARED_OPTIONS),
  ]),
);

/** A caller who gives one of these to a query that lacks it expects other answers than it gets. */
const INEXACT_OPTIONS = ['mismatches', 'edits', 'maxDistance', 'degenerate', 'circular', 'pam', 'pamBefore'];

function warnOfUnusedOptions(name: QueryName, options: Record<string, unknown>): void {
  SPELLING_CHECKS[name](options);
  for (const option of INEXACT_OPTIONS)
    if (
      options[option] &&
      !(option in QUERIES[name].options) &&
      !(name === 'amplicons' && option === 'degenerate')
    )
      warnCaller(
        options,
        'UNKNOWN_OPTION',
        say`${{ option }} is not an option of ${{ call: name }}, and has no effect`,
      );
}

/** Adds to a warning of odd letters that `clean` would remove some, if it would. */
function withCleaningAdvice(
  warning: SearchWarning,
  inputs: PackedStrings,
  alphabet: Alphabet,
): SearchWarning {
  if (warning.code !== 'ODD_LETTERS') return warning;
  if (compareBytes(cleanTypedPatterns(inputs, { alphabet }).letters, inputs.letters) === 0) return warning;
  return {
    ...warning,
    ...messageOf(say`${wordingOf(warning)} (for pasted sequences, give ${{ option: 'clean' }})`),
  };
}

/** The inputs as they are to be searched for. Warns of odd letters, as a reader of files does. */
function readInputs(
  inputs: PackedStrings,
  alphabet: Alphabet,
  query: Query,
  { clean, dropLetters }: CallOptions,
  listener: CallOptions['onWarning'],
): PackedStrings {
  // Setting up a reader takes longer than a small search.
  if (!clean && !dropLetters && (!listener || arePlainLetters(inputs.letters, alphabet))) return inputs;
  const onWarning = (warning: SearchWarning): void =>
    listener?.(clean ? warning : withCleaningAdvice(warning, inputs, alphabet));
  return cleanTypedPatterns(
    inputs,
    { alphabet, format: clean ? undefined : 'text', dropLetters, onWarning },
    query.input === 'pair' ? 'primer' : query.input,
  );
}

/** Inputs that are named by their numbers, from 1. The names are made only if a warning needs one. */
class NumberedInputs implements QueryBatch {
  #names: PackedStrings | undefined;

  constructor(
    readonly letters: Uint8Array,
    readonly offsets: Uint32Array,
  ) {}

  get names(): PackedStrings {
    return (this.#names ??= packStrings(Array.from({ length: sizeOf(this) }, (_, i) => String(i + 1))));
  }
}

/** Passes on the parts of a search, and gives its warnings after the last. */
async function* watched<Answer extends Part>(
  collection: CollectionParts,
  name: QueryName,
  { inputs, options, parts }: Search<Answer>,
  onWarning: (warning: SearchWarning) => void,
): AsyncGenerator<Answer> {
  const [batch, watch] = [
    new NumberedInputs(inputs.letters, inputs.offsets),
    watchFor(collection, name, options),
  ];
  const notes = { warnings: new Tallies<SearchCode>(), retries: [], cut: 0 };
  const inputsOf = partInputs(batch);
  watch.batch(batch, notes);
  for await (const part of parts) {
    watch.part(part, inputsOf(part), notes);
    yield part;
  }
  const cut = await finishNotes(collection, name, options, notes);
  if (cut) onWarning(cut);
  for (const { code, wording } of notes.warnings.take()) onWarning({ code, ...messageOf(wording) });
}

/** Starts a search. Options and inputs are checked at the call, before `parts` is iterated. */
export function search<Answer extends Part = Part>(
  collection: CollectionParts,
  name: QueryName,
  given: unknown,
  callOptions: CallOptions,
  overrides?: object,
): Search<Answer> {
  const query = QUERIES[name] as Query;
  warnOfUnusedOptions(name, checkOptions(callOptions) as Record<string, unknown>);
  const resolved = query.resolve?.(callOptions) ?? callOptions;
  const options = overrides ? Object.assign({}, resolved, overrides) : resolved;
  const onWarning = typeof callOptions.onWarning === 'function' ? callOptions.onWarning : undefined;
  const clean = (letters: PackedStrings): PackedStrings =>
    readInputs(letters, collection.catalogs.info.alphabet, query, callOptions, onWarning);
  const inputs = query.pack?.(given, options, clean) ?? clean(checkBatch(given as Strings));
  const parts = runQuery(collection, query, inputs, options) as AsyncGenerator<Answer>;
  const started = { inputs, options, parts };
  return onWarning ? { inputs, options, parts: watched(collection, name, started, onWarning) } : started;
}
