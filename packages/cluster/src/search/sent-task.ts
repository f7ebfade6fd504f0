// A large batch costs more to send than to search, so DNA travels at two bits a letter.
import { foldLetters, type PackedStrings } from '@bd-anchors/core-strings';
import { packDna, type PackedDna, unpackDna } from '@bd-anchors/serialization/internal';
import { type Demand, type Task, withLetters } from '@bd-anchors/shards/internal';

/** More would take a large heap to pack. */
const MAX_PACKED_LETTERS = 2 ** 22;

export interface SentTask {
  task: Task;
  /** If given, the task's queries have no letters of their own. */
  dna?: PackedDna;
}

/** What a client asks of one worker. */
export type Question = SentTask & Demand & { ids: string[] };

/** Every worker is asked about the same queries. */
const packedQueries = new WeakMap<PackedStrings, PackedDna | undefined>();

/** For a collection of DNA. */
export function packTask(task: Task): SentTask {
  const { queries } = task.input;
  if (!queries || queries.letters.length === 0 || queries.letters.length > MAX_PACKED_LETTERS)
    return { task };
  const { letters } = queries;
  // The search folds the letters in any case, so this does only if they would not pack as they are.
  if (!packedQueries.has(queries))
    packedQueries.set(queries, packDna(letters) ?? packDna(foldLetters(letters, 'dna')));
  const dna = packedQueries.get(queries);
  return dna ? { task: withLetters(task, new Uint8Array(0)), dna } : { task };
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
  unpackDna(dna, letters);
  const result = await work(withLetters(task, letters));
  if (spare.length < MAX_SPARE) spare.push(buffer);
  return result;
}
