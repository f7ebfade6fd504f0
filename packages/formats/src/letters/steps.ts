// The steps applied to the letters of every format: dropping some, and warning of those that would spoil a search.
import { stringAt, toBytes } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import { BatchBuilder, type RecordBatch } from '../batch';
import { ReadContext } from '../context';
import type { Format, Warning } from '../read-options';
import { mayBeSequence, SEQUENCE_HEADING } from '../rows/primer-layout';
import { ACCENT_ADVICE, hasDecomposedAccent } from './accents';
import { bareSequenceAlphabet } from './alphabet';
import { LAYOUT, LetterDropper, NO_BREAK_SPACES } from './drop-letters';
import { describeOddLetter, findOddLetter } from './odd-letters';
import { hasPrefixedBases, lettersAsPasted, mayBeTwoOligos } from './oligos';
import { severalSequences, SPLIT_DOUBT, wordsOf } from './several-sequences';

type Step = (batch: RecordBatch) => RecordBatch;

/** Longer records are not treated as pasted text, because decoding them to a string would take much memory. */
const MAX_PASTED_LETTERS = 2 ** 24;
const decoder = new TextDecoder();

/** Makes a record of each sequence on a line that holds several. As in a table, it is named by row and column. */
function splitLines(alphabet: 'dna' | 'protein', context: ReadContext): Step {
  let headings: string[] | undefined;
  return (batch) => {
    if (findOddLetter(batch.letters, alphabet) === undefined) return batch;
    const textOf = (i: number): string => decoder.decode(stringAt(batch, i).subarray(0, MAX_PASTED_LETTERS));
    const split = new BatchBuilder();
    batch.names.forEach((line, i) => {
      const letters = stringAt(batch, i);
      const text = findOddLetter(letters, alphabet) === undefined ? '' : textOf(i);
      const several = severalSequences(text, alphabet);
      const mayBeHeader = line === '1' && batch.names.length > 1 && !several && SEQUENCE_HEADING.test(text);
      if (mayBeHeader && !mayBeSequence(text, alphabet) && severalSequences(textOf(1), alphabet)) {
        headings = wordsOf(text);
      } else if (several) {
        if (several.mayBeOne)
          context.warnOfRecord('SPLIT_LETTERS', line, () => `${context.name}:${line} ${SPLIT_DOUBT}`);
        const [rowName, location] = [several.name ?? line, `${context.name}:${line}`];
        const rowHeadings = several.sequences.map(({ word }) => headings?.[word - 1] ?? String(word));
        several.sequences.forEach(({ text: sequence }, column) => {
          const record = `${rowName}:${rowHeadings[column]}`;
          context.primerCells?.push({ record, location, rowName, headings: rowHeadings, column });
          split.startRecord(record);
          split.append(toBytes(sequence));
        });
      } else {
        split.startRecord(line);
        split.append(letters);
      }
    });
    return split.take();
  };
}

/** Strips spaces, position numbers and oligo notation from pasted patterns. */
function tidyPasted(
  alphabet: 'dna' | 'protein',
  context: ReadContext,
  nameRecord: (name: string) => string,
): Step {
  return (batch) => {
    const { names, offsets } = batch;
    const isOdd = (letters: Uint8Array): boolean =>
      context.mayHoldOddLetters && findOddLetter(letters, alphabet) !== undefined;
    const isPrefixed = (i: number): boolean => hasPrefixedBases(batch.letters, offsets[i], offsets[i + 1]);
    if (!isOdd(batch.letters) && !names.some((_, i) => isPrefixed(i))) return batch;
    const tidied = new BatchBuilder();
    names.forEach((name, i) => {
      const letters = stringAt(batch, i);
      const pasted =
        letters.length <= MAX_PASTED_LETTERS && (isOdd(letters) || isPrefixed(i))
          ? decoder.decode(letters)
          : '';
      const bare = pasted && lettersAsPasted(pasted, alphabet);
      if (bare !== pasted && mayBeTwoOligos(pasted)) {
        const doubt =
          'may be two sequences, but is searched for as one; give each a cell or a line of its own';
        context.warnOfRecord('JOINED_LETTERS', name, () => `${nameRecord(name)} ${doubt}`);
      }
      tidied.startRecord(name);
      tidied.append(bare === pasted ? letters : toBytes(bare));
    });
    return tidied.take();
  };
}

/** Warns of the records in which `describe` finds a fault. A whole batch is tested first, so clean ones are quick. */
function watchRecords(
  code: Warning['code'],
  describe: (letters: Uint8Array) => Wording | undefined,
  context: ReadContext,
  nameRecord: (name: string) => string,
): Step {
  let last = { name: '', isCounted: true };
  const look = (letters: Uint8Array): void => {
    const fault = last.isCounted ? undefined : describe(letters);
    if (fault === undefined) return;
    context.warnOfRecord(code, last.name, () => say`${nameRecord(last.name)} ${fault}`);
    last.isCounted = true;
  };
  return (batch) => {
    const { names, letters, offsets } = batch;
    const hasFault = describe(letters) !== undefined;
    if (hasFault) look(letters.subarray(0, offsets[0]));
    for (let i = hasFault ? 0 : Math.max(0, names.length - 1); i < names.length; i++) {
      last = { name: names[i], isCounted: false };
      if (hasFault) look(stringAt(batch, i));
    }
    return batch;
  };
}

function watchForBareSequence(context: ReadContext): Step {
  let hasLooked = false;
  return (batch) => {
    const alphabet = hasLooked ? undefined : bareSequenceAlphabet(batch.letters);
    hasLooked ||= batch.letters.length > 0;
    if (!alphabet) return batch;
    const doubt = `${context.name} looks like ${alphabet} but is read as text, in which case and line ends count`;
    context.warn(
      'DOUBTFUL_ALPHABET',
      say`${doubt}; to read it as a sequence, give ${{ option: 'alphabet', value: alphabet }}`,
    );
    return batch;
  };
}

const ACCENT_FAULT = say`has decomposed accents (NFD), which do not match composed ones; ${ACCENT_ADVICE}`;

/** The steps for an input of the given format, in order. `nameRecord` gives a record's name in warnings. */
export function letterSteps(
  format: Format | 'typed',
  context: ReadContext,
  nameRecord = (name: string): string =>
    format === 'text' ? context.name : `${context.name}: record ${name}`,
): Step[] {
  const { alphabet, wantedAlphabet, options } = context;
  const takesBytes = context.isBinary || context.wantedFormat === 'text';
  const steps: Step[] = [];
  let dropped = options.dropLetters ?? '';
  if (alphabet !== 'text' && !takesBytes) {
    if (options.queries && format === 'lines') steps.push(splitLines(alphabet, context));
    if (options.queries) steps.push(tidyPasted(alphabet, context, nameRecord));
    if (format === 'text') dropped += LAYOUT;
    steps.push((batch) => (context.mayHoldOddLetters ? NO_BREAK_SPACES.drop(batch) : batch));
  }
  if (dropped !== '') {
    const dropper = LetterDropper.of(dropped, alphabet);
    steps.push((batch) => dropper.drop(batch));
  }
  if (alphabet !== 'text') {
    const describe = (letters: Uint8Array): Wording | undefined => {
      const odd = context.mayHoldOddLetters ? findOddLetter(letters, alphabet) : undefined;
      return odd === undefined ? undefined : describeOddLetter(odd, letters, alphabet);
    };
    steps.push(watchRecords('ODD_LETTERS', describe, context, nameRecord));
  } else if (!context.isBinary && options.alphabet !== 'prose') {
    const describe = (letters: Uint8Array): Wording | undefined =>
      hasDecomposedAccent(letters) && !letters.includes(0) ? ACCENT_FAULT : undefined;
    steps.push(watchRecords('DECOMPOSED_ACCENTS', describe, context, nameRecord));
    if (wantedAlphabet === 'auto' && !takesBytes) steps.push(watchForBareSequence(context));
  }
  return steps;
}
