import { type BigIntStats, constants } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { BdError } from '@bd-anchors/core-strings';
import { asIoError, lookAhead, type Pieces } from '@bd-anchors/core-strings/internal';
import { compressionNamedBy, type ListedFile } from '@bd-anchors/formats/internal';
import { checkWritable, writeAtomically } from '@bd-anchors/serialization/internal';
import { compressedOnThreads } from '@bd-anchors/shards/internal';
import { resourcesOf } from '../input/build-text';
import type { OutputFlags, ResourceFlags } from '../flags/flags';
import type { Reporter } from './reporter';
import { interruptibly } from '../signals';

/** Text is handed to the output in pieces of about this many characters. */
const PIECE_LENGTH = 2 ** 16;

export function isStandardOutput(output: string | undefined): output is '-' | '/dev/stdout' | undefined {
  return output === undefined || output === '-' || output === '/dev/stdout';
}

/** Throws if the output is also an input, or standard input is named twice. Returns any existing output's stats. */
export async function checkNotAnInput(
  inputs: Pick<ListedFile, 'path' | 'identity'>[],
  output: string | undefined,
): Promise<BigIntStats | undefined> {
  if (inputs.filter(({ path }) => path === '-').length > 1) {
    throw new BdError(
      'BAD_ARGUMENT',
      'standard input (-) can be read only once; put the other input in a file',
    );
  }
  const existing = isStandardOutput(output)
    ? undefined
    : await stat(output, { bigint: true }).catch(() => undefined);
  const identity = existing?.isFile() && `${existing.dev}:${existing.ino}`;
  if (inputs.some((input) => input.identity === identity))
    throw new BdError('BAD_ARGUMENT', `the output ${output} is also an input; choose another output path`);
  return existing;
}

/** Refuses, before any work is done, an output that cannot or must not be written. */
export async function checkPaths(inputs: ListedFile[], output: string | undefined): Promise<void> {
  const existing = await checkNotAnInput(inputs, output);
  if (isStandardOutput(output)) return;
  if (output === '' || existing?.isDirectory()) {
    throw new BdError('IO_ERROR', `cannot write "${output}": it is not the path of a file; name a file`);
  }
  await (existing ? access(output, constants.W_OK) : checkWritable(output)).catch((error: unknown) => {
    throw asIoError(error, 'write', output);
  });
}

async function writeStandardOutput(pieces: Pieces, reporter: Reporter): Promise<void> {
  for await (const piece of pieces) {
    if (process.stdout.isTTY) reporter.clear();
    const error = await new Promise((resolve) => process.stdout.write(piece, resolve));
    if (error) throw asIoError(error, 'write', 'standard output');
  }
}

/** Joins short lines into pieces that are worth a write. */
export function* inPieces(lines: Iterable<string>): Generator<string> {
  let piece = '';
  for (const line of lines) {
    if ((piece += line).length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

/** Yields the text of a table. The header waits for the first lines, so that bad input prints nothing. */
export async function* tablePieces<Batch, Part>(
  header: string,
  batches: AsyncIterable<Batch> | Iterable<Batch>,
  partsOf: (batch: Batch) => AsyncIterable<Part> | Iterable<Part>,
  linesOf: (part: Part, batch: Batch) => Iterable<string>,
): AsyncGenerator<string> {
  for await (const batch of batches) {
    for await (const part of partsOf(batch)) {
      for (const piece of inPieces(linesOf(part, batch))) {
        yield header + piece;
        header = '';
      }
    }
  }
  yield header;
}

/** Writes to standard output or a file, with back-pressure. A file appears only when it is complete. */
export async function writeOutput(
  output: string | undefined,
  pieces: Pieces,
  reporter: Reporter,
): Promise<void> {
  if (isStandardOutput(output)) return writeStandardOutput(pieces, reporter);
  // Until there is something to write there is nothing to clean up, and an interrupt can end the process at once.
  const { all } = await lookAhead(
    (async function* () {
      yield* pieces;
    })(),
  );
  return interruptibly((signal) => writeAtomically(output, all, signal));
}

/** As `writeOutput`, and compressed if the file's name ends in `.gz`, `.bgz` or `.zst`. */
export function writeResults(
  flags: ResourceFlags & { output?: string },
  pieces: Pieces,
  reporter: Reporter,
): Promise<void> {
  const compression = compressionNamedBy(flags.output ?? '');
  return writeOutput(
    flags.output,
    compression ? compressedOnThreads(pieces, compression, resourcesOf(flags, reporter)) : pieces,
    reporter,
  );
}

/** Warns if the output's extension names another format, since the extension does not choose the format. */
export function warnOfExtension(
  { output = '', outputFormat }: OutputFlags<string>,
  reporter: Reporter,
): void {
  const named = /\.(bed|paf|sam|bam|jsonl|fa|fasta)(?:\.b?gz|\.zst)?$/
    .exec(output)?.[1]
    .replace(/fa$/, 'fasta');
  if (named === undefined || named === outputFormat) return;
  const advice =
    named === 'bam' ? 'for BAM, pipe SAM into samtools' : 'choose the format with --output-format';
  reporter.warn({ code: 'OTHER_EXTENSION', message: `${output} is written as ${outputFormat}; ${advice}` });
}

export function checkIndexOutput(output: string): void {
  if (!isStandardOutput(output) || !process.stdout.isTTY) return;
  throw new BdError('BAD_ARGUMENT', 'an index is not text for a terminal; give -o a file');
}
