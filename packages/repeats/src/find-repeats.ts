import { type Alphabet, ALPHABETS, recordsOf, type Text } from '@bd-anchors/core-strings';
import { checkChoice, checkOptions, spellingCheck } from '@bd-anchors/core-strings/internal';
import { checkRepeatOptions, REPEAT_OPTIONS, type RepeatOptions } from './options';
import { Partitioner } from './partitioner';
import { RepeatFinder } from './repeat-finder';
import type { RepeatColumns } from './spans';
import { type Spooled, bytesIn, runAll, spoolInMemory } from './spool';

/** `[start, end)` of the named record. */
export interface Repeat {
  record: string;
  start: number;
  end: number;
}

export function repeatsIn({ name, start, end }: RepeatColumns): Repeat[] {
  return name.map((record, row) => ({ record, start: start[row], end: end[row] }));
}

/** What one partition may take while it is marked. */
export const MARKING_BYTES = 2 ** 28;

export interface FindRepeatsOptions extends RepeatOptions {
  /** Default `text`. */
  alphabet?: Alphabet;
  /** Marks, in place of repeats, the windows that have a copy in this. */
  against?: Text;
}

const checkSpelling = spellingCheck<FindRepeatsOptions>(...REPEAT_OPTIONS, 'alphabet', 'against');

/**
 * The repeated windows of a text, merged where they overlap or touch, by record and start. It needs no index. O(n) time,
 * and from two to five bytes of memory a letter; `@bd-anchors/shards` does the same in bounded memory.
 */
export function findRepeats(text: Text, options: FindRepeatsOptions = {}): Repeat[] {
  checkSpelling(options);
  return repeatsWithin(MARKING_BYTES, text, options).repeats;
}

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
  const add = (own: Text): void => {
    for (const { name, letters } of recordsOf(own))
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
