import type { BdIndex, IndexInfo } from '@bd-anchors/bd-index';
import { type Alphabet, BdError, packStrings } from '@bd-anchors/core-strings';
import { showLetter, stringAt } from '@bd-anchors/core-strings/internal';
import type { RecordBatch, Warning } from '@bd-anchors/formats';
import type { BuildFlags, PatternFlags, QueryFlags } from './flags';
import { ByteMeter, openInput } from './inputs';
import { NameWatch } from './name-watch';
import type { Reporter } from './reporter';
import { openTarget } from './target';

const FOREIGN_LETTERS: Record<Alphabet, RegExp | undefined> = {
  dna: /[^ACGTURYKMSWBDHVN]/i,
  protein: /[^A-Z*]/i,
  text: undefined,
};

/** The records of a file of patterns or queries, in batches of whole records. */
export async function* readQueries(
  file: string,
  kind: 'pattern' | 'query',
  alphabet: Alphabet,
  flags: QueryFlags,
  reporter: Reporter,
): AsyncGenerator<RecordBatch> {
  const { queryFormat: format, field, encoding } = flags;
  const meter = await ByteMeter.over([file], 'search', reporter);
  const onWarning = ({ code, message }: Warning): void => reporter.warn({ code: `${kind} ${code}`, message });
  const options = { format, field, encoding, alphabet, onWarning, wholeRecords: true };
  const reader = await openInput({ file }, meter, { ...options, fallback: 'lines' });
  const names = new NameWatch(kind, reporter);
  let records = 0;
  for await (const batch of reader) {
    if (reader.format !== 'lines') names.see(batch.names);
    records += batch.names.length;
    yield batch;
  }
  if (records === 0) reporter.warn({ code: 'NO_QUERIES', message: `${file} holds no ${kind}` });
}

/** The index and the batches of patterns that the flags of `locate` or `count` name. */
export async function openSearch(
  target: string,
  flags: PatternFlags & BuildFlags,
  reporter: Reporter,
): Promise<{ index: BdIndex; batches: AsyncIterable<RecordBatch> | RecordBatch[] }> {
  const { pattern: patterns = [], patternFile } = flags;
  if (patternFile === undefined && patterns.length === 0) {
    throw new BdError('BAD_ARGUMENT', 'no patterns were given; add -p PATTERN or -f FILE');
  }
  if (patterns.includes('')) {
    throw new BdError(
      'BAD_ARGUMENT',
      `pattern ${patterns.indexOf('') + 1} is empty; give -p at least one letter`,
    );
  }
  const index = await openTarget(target, patternFile === undefined ? [] : [patternFile], flags, reporter);
  if (patternFile !== undefined) {
    return { index, batches: readQueries(patternFile, 'pattern', index.info.alphabet, flags, reporter) };
  }
  if (patterns.some((pattern) => pattern.includes('\ufffd'))) {
    reporter.warn({
      code: 'ARGUMENT_NOT_UTF8',
      message: 'a -p pattern is not UTF-8 and has lost bytes; use -f',
    });
  }
  return { index, batches: [{ ...packStrings(patterns), names: patterns.map((_, i) => String(i + 1)) }] };
}

/** Warns of patterns whose answer is slow or may mislead. */
export class PatternWatch {
  #foreignLetters: RegExp | undefined;

  constructor(
    private readonly info: IndexInfo,
    private readonly reporter: Reporter,
  ) {
    this.#foreignLetters = FOREIGN_LETTERS[info.alphabet];
  }

  beforeSearch({ names, offsets }: RecordBatch): void {
    const { minLength } = this.info;
    const empty = names.find((_, i) => offsets[i + 1] === offsets[i]);
    if (empty !== undefined)
      this.reporter.warn({ code: 'EMPTY', message: `pattern ${empty} is empty and has no hits` });
    const short = names.find(
      (_, i) => offsets[i + 1] > offsets[i] && offsets[i + 1] - offsets[i] < minLength,
    );
    if (short === undefined) return;
    const problem = `pattern ${short} is shorter than the index's --min-length of ${minLength}`;
    this.reporter.warn({
      code: 'SHORT',
      message: `${problem}; such patterns are found by a slower scan of the text`,
    });
  }

  noHits(batch: RecordBatch, pattern: number): void {
    if (!this.#foreignLetters) return;
    const { buffer, byteOffset, length } = stringAt(batch, pattern);
    const foreign = this.#foreignLetters.exec(
      Buffer.from(buffer, byteOffset, Math.min(length, 2 ** 20)).toString('latin1'),
    );
    if (!foreign) return;
    const problem = `pattern ${batch.names[pattern]} has no hits, and holds ${showLetter(foreign[0].charCodeAt(0))}`;
    const message = `${problem}, which is not a ${this.info.alphabet} letter; are these the right patterns?`;
    this.reporter.warn({ code: 'FOREIGN', message });
    this.#foreignLetters = undefined;
  }
}
