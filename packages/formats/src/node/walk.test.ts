import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { temporaryFolder } from '@bd-anchors/oracles';
import { expect, onTestFinished, test, vi } from 'vitest';
import { listPath } from './walk';

test('files with large inode numbers are told apart', async () => {
  const { statSync } = fs;
  // A file system that numbers its inodes from 2^60, where neighbours are one double.
  const stat = vi.spyOn(fs, 'statSync').mockImplementation((file, options) => {
    const ino = 2n ** 60n + BigInt(String(file).length);
    return Object.assign(statSync(file, options), { ino: options?.bigint ? ino : Number(ino) });
  });
  syncBuiltinESMExports();
  onTestFinished(() => (stat.mockRestore(), syncBuiltinESMExports()));
  const { files } = await listPath(temporaryFolder({ a: '', bb: '', 'ccc/d': '' }));
  expect(stat).toHaveBeenCalled();
  expect(new Set(files.map(({ identity }) => identity)).size).toBe(3);
});
