import { fstatSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { FileSpool } from './file-spool';

const piece = (length, value) => Buffer.alloc(length, value);

test('pieces take over the space of those that were drained, and none is lost', () => {
  const spool = new FileSpool();
  onTestFinished(() => spool.close());
  const [blocks, parts, written] = [spool.list(), spool.list(), []];
  for (let block = 0; block < 10; block++) blocks.append(piece(2 ** 20 + 1, block));
  let block = 0;
  for (const bytes of blocks.drain()) {
    for (const length of [300_000, 1, 500_000])
      parts.append(written[written.push(piece(length, 100 + written.length)) - 1]);
    expect(piece(2 ** 20 + 1, block++).equals(bytes)).toBe(true);
  }
  expect(fstatSync(parts.extents[0]).size).toBe(blocks.bytes);
  parts.append(written[written.push(piece(2 ** 21, 255)) - 1]);
  expect(Array.from(parts.pieces(), (bytes, i) => written[i].equals(bytes))).toEqual(written.map(() => true));
});
