import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { allowCodedError, bytes, checkProperty, damage, latin1, ROOT } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRecords } from './node';
import { PRIMERS } from './test-support';

const PLAIN = [
  '>a x\nACGTNNacgu\nAC\n;note\n>b\r\nMKV*\r\n',
  '@a x\nACGT\nAC\n+\n@III\nII\n@b\nGG\n+b\n>I\n',
  '{"id":1,"text":"a\\u00e9\\ud83d\\ude00"}\n{"text":"é"}\n',
  '\ufeffone\r\ntwo 語\rthree\n',
  'LOCUS       a   6 bp DNA\nVERSION     X1.1\nORIGIN\n   1 acgt ac\n//\nLOCUS       b   1 bp\n//\n',
  'ID   X; SV 1; 4 BP.\nXX\nSQ   x\n     acgt    4\n//\n',
  '##gff-version 3\nc\ts\n##FASTA\n>c\nACGT\n##gff\n>d\nGG',
  '[{"id":1,"text":"a\\"]"},\n{"text":null,"m":[{}]},"x"]',
  'id,text\r\n1,"a,""b""\nc"\r\n2,é\r\n',
  "T\nName\tSeq\nf\t5'-/56-FAM/ACGTACGTAC*G[BHQ1]-3'\nr\tACGTNNACGTAA\n",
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
    4000,
    [
      fc.constantFrom(...SAMPLES),
      fc.constantFrom(
        'auto',
        ...'auto auto auto fasta fastq jsonl lines genbank embl gff3 json csv'.split(' '),
      ),
      fc.nat(),
    ],
    async (sample, format, seed) => {
      const damaged = damage(sample, seed);
      const [streamed, whole] = await Promise.all(
        [false, true].map((wholeRecords) => read(damaged, { format, wholeRecords }).catch(allowCodedError)),
      );
      expect(whole).toBe(streamed);
      await read(damaged, { format, ...PRIMERS }).catch(allowCodedError);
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

test('a damaged workbook gives the right records or a coded error', async () => {
  const book = readFileSync(`${ROOT}/packages/formats/fixtures/libreoffice.xlsx`);
  const options = { ...PRIMERS, format: 'xlsx' };
  const right = await read(book, options);
  await checkProperty(150, [fc.nat()], async (seed) => {
    expect([undefined, right]).toContain(await read(damage(book, seed), options).catch(allowCodedError));
  });
});

// Most writers give Parquet no checksums, so a changed letter cannot be told.
test('damaged Parquet gives records or a coded error', () => {
  const file = readFileSync(`${ROOT}/examples/corpus.parquet`);
  return checkProperty(1500, [fc.nat(), fc.boolean()], async (seed, keepsLength) => {
    const found = await read(damage(file, seed, keepsLength), { format: 'parquet' }).catch(allowCodedError);
    expect(found ?? '').toMatch(/^(<|$)/);
  });
});
