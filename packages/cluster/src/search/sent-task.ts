// A large batch costs more to send than to search, so DNA travels at two bits a letter.
import { foldLetters, type PackedStrings } from '@bd-anchors/core-strings';
import { packDna, type PackedDna, unpackDna } from '@bd-anchors/serialization/internal';
import { type CostEstimate, type Task, withLetters } from '@bd-anchors/shards/internal';

/** Larger batches are sent unpacked, since packing them would take a large heap. */
const MAX_PACKED_LETTERS = 2 ** 22;

export interface SentTask {
  task: Task;
  /** The packed letters of the task's queries. If present, the task itself carries no letters. */
  dna?: PackedDna;
}

/** What a client asks of one worker. */
export type Question = SentTask & CostEstimate & { ids: string[] };

/** Every worker is asked about the same queries, so they are packed once and cached. */
const packedQueries = new WeakMap<PackedStrings, PackedDna | undefined>();

/** Packs the queries of a task on a DNA collection, if they can be packed. */
export function packTask(task: Task): SentTask {
  const { queries } = task.input;
  if (!queries || queries.letters.length === 0 || queries.letters.length > MAX_PACKED_LETTERS)
    return { task };
  const { letters } = queries;
  // The search folds the letters anyway, so they are folded here only if they cannot be packed as they are.
  if (!packedQueries.has(queries))
    packedQueries.set(queries, packDna(letters) ?? packDna(foldLetters(letters, 'dna')));
  const dna = packedQueries.get(queries);
  return dna ? { task: withLetters(task, new Uint8Array(0)), dna } : { task };
}

/** Buffers for unpacked letters that no task is using. Reusing them spares the garbage collector. */
const spare: Uint8Array[] = [];
const MAX_SPARE = 8;

/** Unpacks a task and runs `work` on it. The task's letters are valid only until `work` ends. */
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
