import { type Alphabet, ALPHABETS, recordsOf, type Text } from '@bd-anchors/core-strings';
import { checkChoice, checkOptions, spellingCheck } from '@bd-anchors/core-strings/internal';
import { checkRepeatOptions, REPEAT_OPTIONS, type RepeatOptions } from './options';
import { Partitioner } from './partitioner';
import { RepeatFinder } from './repeat-finder';
import type { RepeatColumns } from './spans';
import { type Spooled, bytesIn, runAll, spoolInMemory } from './spool';

/** A repeated passage: the bytes `[start, end)` of a record as it was given, counted from 0. */
export interface Repeat {
  /** The record's name. */
  record: string;
  start: number;
  end: number;
}

export function repeatsIn({ name, start, end }: RepeatColumns): Repeat[] {
  return name.map((record, row) => ({ record, start: start[row], end: end[row] }));
}

/** The memory, in bytes, for marking one partition. */
export const MARKING_BYTES = 2 ** 28;

/** The options of `findRepeats`. */
export interface FindRepeatsOptions extends RepeatOptions {
  /** How letters are compared: `text` (the default), `dna`, `protein` or `prose`. */
  alphabet?: Alphabet;
  /** A reference text. The result is then the windows that occur in it. Excludes `keep` and `minCopies`. */
  against?: Text;
}

const checkSpelling = spellingCheck<FindRepeatsOptions>(...REPEAT_OPTIONS, 'alphabet', 'against');

/**
 * Returns the spans that the repeated windows of a text cover, merged where they overlap or touch, and sorted by record
 * and start. It needs no index, and takes O(n) time and two to five bytes of memory a letter; `@bd-anchors/shards` does
 * the same in bounded memory.
 *
 * @throws BdError `BAD_ARGUMENT` for a bad option, and `OUT_OF_MEMORY` if the copies of one passage do not fit.
 */
export function findRepeats(text: Text, options: FindRepeatsOptions = {}): Repeat[] {
  checkSpelling(options);
  return repeatsWithin(MARKING_BYTES, text, options).repeats;
}

/** `findRepeats` with `memory` bytes for marking. It also returns counts of the work done, for tests. */
export function repeatsWithin(
  memory: number,
  text: Text,
  options: FindRepeatsOptions,
  blockLetters?: number,
): { repeats: Repeat[]; steps: number; routedBytes: number; spooledBytes: number } {
  const { alphabet = 'text', against } = checkOptions(options);
  const plan = checkRepeatOptions(
    options,
    checkChoice('alphabet', alphabet, ALPHABETS),
    undefined,
    against !== undefined,
  );
  const records = [...recordsOf(text)];
  const expectedLetters = records.reduce((sum, { letters }) => sum + letters.length, 0);
  const lists: Spooled[] = [];
  const spool = (): Spooled => lists[lists.push(spoolInMemory()) - 1];
  const partitioner = new Partitioner(plan, spool, {
    expectedLetters,
    memory,
    countBytes: memory,
    blockLetters,
  });
  const finder = new RepeatFinder(plan, spool, partitioner, memory);
  const add = (input: Text): void => {
    for (const { name, letters } of recordsOf(input))
      finder.add([name], { letters, offsets: Uint32Array.of(0, letters.length) });
  };
  if (against !== undefined) {
    add(against);
    finder.endReference();
  }
  add(records);
  finder.endRecords();
  runAll(partitioner.finish());
  const { partitions } = partitioner;
  for (const partition of partitions) runAll(finder.marker.mark(partition, finder.marked.add));
  const repeats = [...finder.parts()].flatMap(repeatsIn);
  return {
    repeats,
    steps: finder.marker.steps,
    routedBytes: bytesIn(partitions),
    spooledBytes: bytesIn(lists),
  };
}
