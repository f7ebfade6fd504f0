import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  allowCodedError,
  checkProperty,
  codedError,
  damage,
  hasProgram,
  latin1,
  randomText,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readRecords } from '../node';
import { cutAtRandom, raw, read } from '../test-support';

const zstd = (input, ...flags) => execFileSync('zstd', ['-c', ...flags], { input, maxBuffer: 2 ** 29 });
const SKIPPABLE = raw('\x50\x2a\x4d\x18\x02\0\0\0hi');

describe.runIf(hasProgram('zstd'))('what zstd writes', () => {
  const long = latin1(randomText(700_000));

  test.each([[[]], [['-19']], [['--long=28']], [['--long=31']], [['--no-check']]])(
    'with %j, in several frames',
    async (flags) => {
      const parts = [`>a\n${long}`, '', 'AC\n>b\n', 'GT'].map((part) => zstd(part, ...flags));
      const file = Buffer.concat([SKIPPABLE, ...parts, SKIPPABLE]);
      for (const source of [file, cutAtRandom(file, 1, 999)])
        expect(await read(source)).toMatchObject({ records: [`a=${long}AC`, 'b=GT'], warnings: [] });
    },
  );

  test('a match that lies further back than the default window', async () => {
    const text = Buffer.alloc(2 ** 27 + 2 ** 22, 'x');
    const block = Buffer.from(randomText(2 ** 20));
    for (const at of [0, text.length - block.length]) block.copy(text, at);
    const packed = zstd(text, '--long=28', '-1');
    expect(packed.length).toBeLessThan(1.5 * zstd(block, '-1').length);
    const hash = createHash('md5');
    for await (const { letters } of await readRecords(packed, { format: 'text' })) hash.update(letters);
    expect(hash.digest('hex')).toBe(createHash('md5').update(text).digest('hex'));
  });

  test('a window past the limit is refused with advice', async () => {
    const packed = zstd('ACGT', '--long=31');
    packed[5] = 22 << 3;
    await expect(read(packed)).rejects.toThrow(codedError('LIMIT_EXCEEDED', /zstd -dc --long=31/));
  });

  test('damage gives the right records or a coded error', () => {
    const text = `>a\n${long.slice(0, 300)}\n>b\n${long.slice(0, 200)}\n`;
    const packed = zstd(text);
    return checkProperty(800, [fc.nat()], async (seed) => {
      const found = await read([packed.subarray(0, 4), damage(packed.subarray(4), seed)]).catch(
        allowCodedError,
      );
      expect([undefined, (await read(text)).records]).toContainEqual(found?.records);
    });
  });
});
