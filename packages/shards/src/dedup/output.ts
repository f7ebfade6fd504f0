// Where `dedup` may write: never over an input, and never among other files.
import { constants } from 'node:fs';
import { access, readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { BdError } from '@bd-anchors/core-strings';
import { asIoError, say, type Wording } from '@bd-anchors/core-strings/internal';
import { type Listing, systemPath } from '@bd-anchors/formats/internal';
import { checkWritable, finalTarget } from '@bd-anchors/serialization/internal';

/** A new file system has this folder at its top. */
const LOST_AND_FOUND = 'lost+found';

/**
 * Returns a function from a path in a listing to its path in the output folder. The contents of a single input folder
 * go to the top, and several inputs each go under their base name.
 */
export function pathMapper(listing: Listing, listings: Listing[]): (inner: string) => string {
  const top = listing.path;
  if (top === '-')
    throw new BdError(
      'BAD_ARGUMENT',
      'standard input has no name in a folder; give it alone, or put it in a file',
    );
  const prefix = listings.length > 1 ? path.basename(path.resolve(top)) : '';
  return (inner) => path.join(prefix, path.relative(top, inner));
}

export function sameOutput(within: string, advice: Wording): BdError {
  return new BdError('BAD_ARGUMENT', say`two inputs would be written to ${within}; ${advice}`);
}

/** Refuses, before any work is done, an output that cannot or must not be written. Returns its path, links followed. */
export async function checkOutput(output: string, inputs: Listing[], isFolder: boolean): Promise<string> {
  const refuse = (problem: string): never => {
    throw new BdError('BAD_ARGUMENT', `the output ${output} ${problem}; choose another path`);
  };
  try {
    const existing = await stat(output, { bigint: true }).catch(() => undefined);
    if (existing && !existing.isFile() && !existing.isDirectory())
      return isFolder ? refuse('must be a folder') : output;
    const identity = `${existing?.dev}:${existing?.ino}`;
    if (inputs.some(({ files }) => files.some((file) => file.identity === identity)))
      refuse('is also an input');
    const isEmpty =
      existing?.isDirectory() && (await readdir(output)).every((name) => name === LOST_AND_FOUND);
    if (existing && isFolder && !isEmpty) refuse('must be a new or empty folder');
    if ((existing?.isDirectory() || output.endsWith(path.sep)) && !isFolder)
      refuse('must be a file, as the input is');
    const target = await finalTarget(path.resolve(output));
    const parent = await realpath(path.dirname(target));
    const real = path.join(parent, path.basename(target), path.sep);
    for (const input of inputs.filter((listing) => listing.isFolder))
      if (real.startsWith(path.join(await realpath(systemPath(input.path)), path.sep)))
        refuse(`lies within the input ${input.path}`);
    await (isFolder ? access(existing ? target : parent, constants.W_OK) : checkWritable(target));
    return target;
  } catch (error) {
    throw asIoError(error, 'write', output);
  }
}

/** Refuses a path for the report of what was removed that would replace an input or the output, or lie within one. */
export async function checkReportPath(report: string, inputs: Listing[], output: string): Promise<void> {
  const inner = path.relative(output, await finalTarget(path.resolve(report)));
  if (output !== '' && inner.split(path.sep)[0] !== '..')
    throw new BdError(
      'BAD_ARGUMENT',
      say`${{ option: 'removed' }} names the output, or lies within it; choose another path`,
    );
  await checkOutput(report, inputs, false);
}
