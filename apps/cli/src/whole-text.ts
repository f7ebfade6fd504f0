import { type Alphabet, foldLetters } from '@bd-anchors/core-strings';
import { concat } from '@bd-anchors/core-strings/internal';
import type { InputFlags } from './flags';
import { listInputs, TextReader } from './inputs';
import { checkPaths } from './output';
import type { Reporter } from './reporter';

export interface WholeRecord {
  name: string;
  /** Folded. */
  letters: Uint8Array;
  alphabet: Alphabet;
}

/** The records of the inputs, each in one piece. One long record or one batch of short ones is held at a time. */
export async function* wholeRecordBatches(
  paths: string[],
  flags: InputFlags & { output?: string; plot?: string },
  reporter: Reporter,
): AsyncGenerator<WholeRecord[]> {
  const files = await listInputs(paths);
  for (const output of [flags.output, flags.plot]) await checkPaths(files, output);
  let open: { name: string; pieces: Uint8Array[]; alphabet: Alphabet } | undefined;
  const close = (): WholeRecord[] =>
    open ? [{ name: open.name, alphabet: open.alphabet, letters: concat(Uint8Array, open.pieces) }] : [];
  for await (const { batch, alphabet } of new TextReader(
    files.map((file) => ({ file })),
    flags,
    reporter,
  ).batches()) {
    const { names, offsets } = batch;
    const letters = foldLetters(batch.letters, alphabet);
    open?.pieces.push(letters.subarray(0, offsets[0]));
    const finished = names.flatMap((name, i) => {
      const before = close();
      open = { name, alphabet, pieces: [letters.subarray(offsets[i], offsets[i + 1])] };
      return before;
    });
    if (finished.length > 0) yield finished;
  }
  yield close();
}

export async function readWholeText(...args: Parameters<typeof wholeRecordBatches>): Promise<WholeRecord[]> {
  const batches: WholeRecord[][] = [];
  for await (const batch of wholeRecordBatches(...args)) batches.push(batch);
  return batches.flat();
}
