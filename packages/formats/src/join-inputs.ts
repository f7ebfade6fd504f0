// The records of several inputs as one stream, for every command that reads a text.
import { type Alphabet, BdError } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import { BatchBuilder, type RecordBatch } from './batch';

/** Small batches, such as those of small files, are joined up to this many letters or records. */
const JOINED = { letters: 2 ** 17, records: 2 ** 12 };

export interface OpenInput {
  /** The input's name in messages. */
  name: string;
  alphabet: Alphabet;
  batches: AsyncIterable<RecordBatch>;
}

export interface TextBatch {
  batch: RecordBatch;
  alphabet: Alphabet;
}

function mixedAlphabets(first: OpenInput, other: OpenInput): BdError {
  const conflict = `${first.name} holds ${first.alphabet} but ${other.name} holds ${other.alphabet}`;
  const advice = say`leave one out (in a folder, with ${{ option: 'exclude' }}), or give ${{ option: 'alphabet' }} or ${{ option: 'format', value: 'text' }}`;
  return new BdError('MIXED_ALPHABETS', say`${conflict}; ${advice}`);
}

/**
 * Joins the batches of several inputs, which must agree on their alphabet. An input without letters has no alphabet, so
 * its records wait for the first input with letters. If there is none, throws `EMPTY_INPUT` with the message from
 * `describeEmpty`.
 */
export async function* joinInputs(
  inputs: AsyncIterable<OpenInput>,
  describeEmpty: () => Wording,
): AsyncGenerator<TextBatch> {
  const joined = new BatchBuilder();
  let first: OpenInput | undefined;
  for await (const input of inputs) {
    for await (const batch of input.batches) {
      if (batch.letters.length > 0 && input.alphabet !== (first ??= input).alphabet)
        throw mixedAlphabets(first, input);
      const isLarge = batch.letters.length >= JOINED.letters;
      if (!isLarge) joined.addBatch(batch);
      if (!first || !(isLarge || joined.letters >= JOINED.letters || joined.records >= JOINED.records))
        continue;
      if (joined.records + joined.letters > 0) yield { batch: joined.take(), alphabet: first.alphabet };
      if (isLarge) yield { batch, alphabet: first.alphabet };
    }
  }
  if (!first) throw new BdError('EMPTY_INPUT', describeEmpty());
  yield { batch: joined.take(), alphabet: first.alphabet };
}
