import {
  type Alphabet,
  ALPHABETS,
  type PackedStrings,
  packStrings,
  sizeOf,
  textAt,
} from '@bd-anchors/core-strings';
import { checkChoice } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '../batch';
import { ReadContext } from '../context';
import type { ReadOptions } from '../read-options';
import { ByteSet } from './byte-set';
import { findOddLetter } from './odd-letters';
import { letterSteps } from './steps';

const NOT_ASCII = new ByteSet((byte) => byte >= 0x80);

/** Cleans and checks patterns given one by one, like those from a file. They are named by their numbers, from 1. */
export function cleanTypedPatterns(
  patterns: PackedStrings,
  options: ReadOptions,
  noun: 'pattern' | 'query' | 'primer' = 'pattern',
): RecordBatch {
  const context = new ReadContext({ ...options, queries: true }, noun === 'query' ? 'queries' : `${noun}s`);
  const typed = { ...patterns, names: Array.from({ length: sizeOf(patterns) }, (_, i) => String(i + 1)) };
  const steps = letterSteps('typed', context, (name) => `${noun} ${name}`);
  const batch = steps.reduce<RecordBatch>((changed, step) => step(changed), typed);
  context.end();
  return batch;
}

/**
 * The letters of a pasted pattern, as the `bda` command would search for them. DNA and proteins lose their spaces and
 * position numbers. DNA also loses the notation of an oligo, such as end marks and dyes. Text is returned as it is.
 *
 * @throws `BAD_ARGUMENT` if the alphabet is unknown.
 * @example
 * cleanPattern("5'-FAM-ACG TTG CAA-3'", 'dna'); // 'ACGTTGCAA'
 */
export function cleanPattern(pattern: string, alphabet: Alphabet): string {
  checkChoice('alphabet', alphabet, ALPHABETS);
  return textAt(cleanTypedPatterns(packStrings([pattern]), { alphabet }), 0);
}

/** A quick test that reading would neither change these letters nor warn of them, short of cleaning oligos such as rArC. */
export function arePlainLetters(letters: Uint8Array, alphabet: Alphabet): boolean {
  if (alphabet === 'text') return NOT_ASCII.find(letters) === undefined;
  return alphabet === 'prose' || findOddLetter(letters, alphabet) === undefined;
}
