import { type Alphabet, foldLetters } from '@bd-anchors/core-strings';
import { bytewise, concat, foldProse } from '@bd-anchors/core-strings/internal';
import type { TextBatch } from '@bd-anchors/formats/internal';
import type { InputFlags } from '../flags/flags';
import { InputFiles } from './input-files';
import { TextReader } from './text-reader';
import { checkPaths } from '../output/output';
import type { Reporter } from '../output/reporter';

export interface WholeRecord {
  name: string;
  /** The letters after folding. */
  letters: Uint8Array;
  /** In prose, the offset in the original from which each letter comes. */
  sources?: Uint32Array;
  alphabet: Alphabet;
}

/** Joins the pieces of records that span batches. */
export class RecordJoiner {
  #open: { name: string; pieces: Uint8Array[]; alphabet: Alphabet } | undefined;

  /** Adds a batch, and returns the records that it completes. */
  push({ batch, alphabet }: TextBatch): WholeRecord[] {
    const { names, offsets } = batch;
    const letters = foldLetters(batch.letters, bytewise(alphabet));
    this.#open?.pieces.push(letters.subarray(0, offsets[0]));
    return names.flatMap((name, i) => {
      const before = this.end();
      this.#open = { name, alphabet, pieces: [letters.subarray(offsets[i], offsets[i + 1])] };
      return before;
    });
  }

  /** The last record, if there is one. */
  end(): WholeRecord[] {
    if (!this.#open) return [];
    const { name, alphabet, pieces } = this.#open;
    const letters = pieces.length === 1 ? pieces[0] : concat(Uint8Array, pieces);
    // The samples of a text never change from release to release, so they are of the first folding.
    const prose = alphabet === 'prose' ? foldProse(letters, 1) : undefined;
    return [{ name, alphabet, letters: prose?.letters ?? letters, sources: prose?.starts }];
  }
}

/** The records of the inputs, each in one piece. One long record or one batch of short ones is held at a time. */
export async function* wholeRecordBatches(
  paths: string[],
  flags: InputFlags & { output?: string; plot?: string },
  reporter: Reporter,
): AsyncGenerator<WholeRecord[]> {
  const files = await InputFiles.list(paths, flags, reporter);
  for (const output of [flags.output, flags.plot]) await checkPaths(files.all, output);
  const joiner = new RecordJoiner();
  for await (const batch of new TextReader(files, flags, reporter).batches()) {
    const finished = joiner.push(batch);
    if (finished.length > 0) yield finished;
  }
  yield joiner.end();
}

export async function readWholeText(...args: Parameters<typeof wholeRecordBatches>): Promise<WholeRecord[]> {
  const batches: WholeRecord[][] = [];
  for await (const batch of wholeRecordBatches(...args)) batches.push(batch);
  return batches.flat();
}
