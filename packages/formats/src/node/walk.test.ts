import { temporaryFolder } from '@bd-anchors/oracles';
import { expect, test, vi } from 'vitest';
import { listPath } from './walk';

// A file system that numbers its inodes from 2^60, where neighbours are one double.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  const statSync = (file, options) => {
    const ino = 2n ** 60n + BigInt(String(file).length);
    return Object.assign(fs.statSync(file, options), { ino: options?.bigint ? ino : Number(ino) });
  };
  return { ...fs, statSync };
});

test('files with large inode numbers are told apart', async () => {
  const { files } = await listPath(temporaryFolder({ a: '', bb: '', 'ccc/d': '' }));
  expect(new Set(files.map(({ identity }) => identity)).size).toBe(3);
});
