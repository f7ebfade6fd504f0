// A large batch costs more to send than to search, so DNA travels at two bits a letter.
import { foldLetters, type PackedStrings } from '@bd-anchors/core-strings';
import { applyExceptions, packDna, unpackBases } from '@bd-anchors/serialization/internal';
import { type Task, withLetters } from '@bd-anchors/shards/internal';

/** The most that the file format packs as one block. */
const MAX_PACKED_LETTERS = 2 ** 22;

export interface SentTask {
  task: Task;
  /** If given, the task's queries have no letters of their own. */
  dna?: { length: number; bases: Uint8Array; exceptions: Uint8Array };
}

/** Every shard is asked about the same queries. */
const packedQueries = new WeakMap<PackedStrings, [Uint8Array, Uint8Array]>();

/** The search folds the letters in any case, so this does only if they would not pack as they are. */
function packFolded(letters: Uint8Array): [Uint8Array, Uint8Array] {
  const packed = packDna(letters);
  return packed[0].length > 0 ? packed : packDna(foldLetters(letters, 'dna'));
}

/** For a collection of DNA. */
export function packTask(task: Task): SentTask {
  const { queries } = task.input;
  if (!queries || queries.letters.length > MAX_PACKED_LETTERS) return { task };
  const [bases, exceptions] = packedQueries.get(queries) ?? packFolded(queries.letters);
  packedQueries.set(queries, [bases, exceptions]);
  if (bases.length === 0) return { task };
  return {
    task: withLetters(task, new Uint8Array(0)),
    dna: { length: queries.letters.length, bases, exceptions },
  };
}

/** Arrays of letters that no task is using. Fresh ones would keep the collector busy. */
const spare: Uint8Array[] = [];
const MAX_SPARE = 8;

/** Runs `work` on the task that was sent, whose letters are valid until it ends. */
export async function withSentTask<Result>(
  { task, dna }: SentTask,
  work: (task: Task) => Promise<Result>,
): Promise<Result> {
  if (!dna) return work(task);
  const reused = spare.pop();
  const buffer = reused && reused.length >= dna.length ? reused : new Uint8Array(dna.length);
  const letters = buffer.subarray(0, dna.length);
  unpackBases(dna.bases, letters);
  applyExceptions(dna.exceptions, letters);
  const result = await work(withLetters(task, letters));
  if (spare.length < MAX_SPARE) spare.push(buffer);
  return result;
}
