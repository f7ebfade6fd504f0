import { openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asIoError } from '@bd-anchors/core-strings/internal';

/** A random name, for a file that is created exclusively. Loading `node:crypto` for this would slow every start. */
export function temporaryName(): string {
  return `bda-${Math.floor(Math.random() * 2 ** 48)
    .toString(16)
    .padStart(12, '0')}`;
}

/** Says where an error of a temporary file happened, and how to choose another folder. */
export function temporaryFileError(error: unknown, action: 'read' | 'write'): unknown {
  return asIoError(error, action, `in the temporary folder ${tmpdir()} (set by TMPDIR)`);
}

/** Opens a new temporary file and unlinks it, so that nothing is left however the process ends. */
export function openTemporary(): number {
  try {
    const name = join(tmpdir(), temporaryName());
    const descriptor = openSync(name, 'wx+', 0o600);
    unlinkSync(name);
    return descriptor;
  } catch (error) {
    throw temporaryFileError(error, 'write');
  }
}
