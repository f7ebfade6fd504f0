import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { writeBehind } from './write-behind';

/** A file that takes a part of each write, and reads the bytes only some turns later. */
function slowFile({ datasync = async () => undefined } = {}) {
  const hash = createHash('md5');
  async function write(bytes, from) {
    await setImmediate();
    const part = bytes.subarray(from, from + 400_000);
    hash.update(part);
    return { bytesWritten: part.length };
  }
  return { hash, write, datasync };
}

function* reusedPieces(count) {
  const piece = new Uint8Array(700_001);
  for (let i = 0; i < count; i++) yield* [piece.fill(i), `é${i}`];
}

test('pieces whose buffer is used again arrive whole and in order', async () => {
  const [file, wanted] = [slowFile(), createHash('md5')];
  await writeBehind(file, reusedPieces(9), { isKept: true });
  for (const piece of reusedPieces(9)) wanted.update(piece);
  expect(file.hash.digest('hex')).toBe(wanted.digest('hex'));
});

test.each([13, 40])('a failed write-back among %i pieces is not lost', async (count) => {
  const failures = [new Error('EIO')];
  const file = slowFile({
    datasync: () => (failures.length ? Promise.reject(failures.pop()) : Promise.resolve()),
  });
  await expect(writeBehind(file, reusedPieces(count), { isKept: true })).rejects.toThrow('EIO');
});
