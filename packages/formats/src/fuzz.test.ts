import { gzipSync } from 'node:zlib';
import { allowCodedError, bytes, checkProperty, damage, latin1 } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRecords } from './node';

const PLAIN = [
  '>a x\nACGTNNacgu\nAC\n;note\n>b\r\nMKV*\r\n',
  '@a x\nACGT\nAC\n+\n@III\nII\n@b\nGG\n+b\n>I\n',
  '{"id":1,"text":"a\\u00e9\\ud83d\\ude00"}\n{"text":"é"}\n',
  '\ufeffone\r\ntwo 語\rthree\n',
];
const SAMPLES = [...PLAIN.map(bytes), Buffer.from(`\ufeff${PLAIN[0]}`, 'utf16le')];

async function read(source, options) {
  let text = '';
  for await (const { names, letters, offsets } of await readRecords(source, options)) {
    text += latin1(letters.subarray(0, offsets[0]));
    names.forEach((name, i) => (text += `<${name}>${latin1(letters.subarray(offsets[i], offsets[i + 1]))}`));
  }
  return text;
}

test('damaged input gives records or a coded error', () =>
  checkProperty(
    2500,
    [
      fc.constantFrom(...SAMPLES),
      fc.constantFrom('auto', 'auto', 'fasta', 'fastq', 'jsonl', 'lines'),
      fc.nat(),
    ],
    async (sample, format, seed) => {
      const damaged = damage(sample, seed);
      const [streamed, whole] = await Promise.all(
        [false, true].map((wholeRecords) => read(damaged, { format, wholeRecords }).catch(allowCodedError)),
      );
      expect(whole).toBe(streamed);
    },
  ));

test('damaged gzip gives the right records or a coded error', () =>
  checkProperty(600, [fc.constantFrom(...SAMPLES), fc.nat()], async (sample, seed) => {
    const packed = gzipSync(sample);
    // Without its first two bytes it is not gzip at all.
    const found = await read([packed.subarray(0, 2), damage(packed.subarray(2), seed)]).catch(
      allowCodedError,
    );
    expect([undefined, await read(sample)]).toContain(found);
  }));
