import { gzipSync } from 'node:zlib';
import { bytes, checkProperty, codedError, latin1, randomText, seededRandom } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readRecords as readInBrowser } from './index';
import { readRecords } from './node';
import { cutAtRandom, raw, read, utf8 } from './test-support';

const utf16 = (text) => Buffer.from(text, 'utf16le');

function bgzip(...blocks) {
  const member = (block) => {
    const body = gzipSync(block).subarray(10);
    const header = raw('\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\0\0');
    header.writeUInt16LE(header.length + body.length - 1, 16);
    return Buffer.concat([header, body]);
  };
  return Buffer.concat(blocks.map(member));
}

const FASTA = '>a first\nACGT\nAC\n>b\nGGTT\n';
const FASTQ = '@a first\nACGTAC\n+\nIIIIII\n@b\nGGTT\n+b\nIIII\n';
const TWO = ['a=ACGTAC', 'b=GGTT'];
const LINES = { fallback: 'lines' };

const ACCEPTED = [
  ['FASTA', FASTA, {}, 'fasta', TWO],
  ['CRLF', FASTA.replaceAll('\n', '\r\n'), {}, 'fasta', TWO],
  ['CR', FASTA.replaceAll('\n', '\r'), {}, 'fasta', TWO],
  ['no final line end', FASTA.trim(), {}, 'fasta', TWO],
  ['blank lines and trailing spaces', `\n\n${FASTA.replaceAll('\n', ' \t\n\n')}`, {}, 'fasta', TWO],
  ['comments, tabs and a space after >', ';note\n> a\tfirst\nACGT\n;x > y\nAC\n>b\nGGTT', {}, 'fasta', TWO],
  ['files joined without a line end', '>a\nACGTAC>b\nGGTT', {}, 'fasta', TWO],
  ['blocks of ten', '>p\nMKVLAAGIVG LLLAQ\n', {}, 'fasta', ['p=MKVLAAGIVGLLLAQ']],
  ['case, U and IUPAC', '>a\nacguRYn\n', {}, 'fasta', ['a=acguRYn']],
  ['empty records', '>e\n>a\nAC\n>\n>z', {}, 'fasta', ['e=', 'a=AC', '=', 'z=']],
  ['names in any script', '>é😀 x\nAC\n', {}, 'fasta', ['é😀=AC']],
  ['a UTF-8 mark', `\ufeff${FASTA}`, {}, 'fasta', TWO],
  ['marks from joined files', '\ufeff>a\nACGTAC\n\ufeff>b\nGGTT', {}, 'fasta', TWO],
  ['marks from joined lines', '\ufeffa\n\ufeffa\n', LINES, 'lines', ['1=a', '2=a']],
  ['a field beyond the head', `{"x":"${'x'.repeat(2 ** 17)}","id":"","text":"a"}`, {}, 'jsonl', ['1=a']],
  ['UTF-16LE with a mark', utf16(`\ufeff${FASTA}`), {}, 'fasta', TWO],
  ['UTF-16BE with a mark', utf16(`\ufeff${FASTA}`).swap16(), {}, 'fasta', TWO],
  ['UTF-16 by name', utf16(FASTA), { encoding: 'utf-16le' }, 'fasta', TWO],
  ['gzip', gzipSync(FASTA), {}, 'fasta', TWO],
  ['gzip with a mark inside', gzipSync(`\ufeff${FASTA}`), {}, 'fasta', TWO],
  ['gzip twice', gzipSync(gzipSync(FASTA)), {}, 'fasta', TWO],
  ['gzip padded with zeros', Buffer.concat([gzipSync(FASTA), Buffer.alloc(700)]), {}, 'fasta', TWO],
  [
    'joined gzip members',
    Buffer.concat([FASTA.slice(0, 11), '', FASTA.slice(11)].map((part) => gzipSync(part))),
    {},
    'fasta',
    TWO,
  ],
  ['bgzip', bgzip(FASTA.slice(0, 11), FASTA.slice(11), ''), {}, 'fasta', TWO],
  ['FASTQ', FASTQ, {}, 'fastq', TWO],
  ['FASTQ with CRLF and no final line end', FASTQ.trim().replaceAll('\n', '\r\n'), {}, 'fastq', TWO],
  ['qualities that start with @, > or +', '@a\nACGTAC\n+\n@IIIII\n@b\nGGTT\n+\n>\n+II\n', {}, 'fastq', TWO],
  ['wrapped FASTQ', '@a\nACG\nTAC\n+\nII\n@III\n\n@b\nGGTT\n+\nIIII\n', {}, 'fastq', TWO],
  ['an empty read', `@e\n\n+\n\n${FASTQ}`, {}, 'fastq', ['e=', ...TWO]],
  [
    'JSONL',
    '{"id":"a","text":"x\\ny"}\r\n\n{"text":"é"}\n{"id":7,"text":""}',
    {},
    'jsonl',
    ['a=x\ny', `3=${utf8('é')}`, '7='],
  ],
  ['a JSONL field', '{"body":"x"}\n', { field: 'body' }, 'jsonl', ['1=x']],
  ['a 64-bit id', '{"id":12345678901234567891,"text":"x"}', {}, 'jsonl', ['12345678901234567891=x']],
  [
    'U+FFFD in JSONL',
    '{"text":"\ufffd\\\\u00e9\\ud83d\\ude00"}',
    {},
    'jsonl',
    [`1=${utf8('\ufffd\\u00e9😀')}`],
  ],
  ['text keeps its bytes', ' a\r\n\0b \n', {}, 'text', ['input= a\r\n\0b \n']],
  ['an empty text', '', {}, 'text', ['input=']],
  [
    'lines keep spaces and numbers',
    ' a \r\n\nb\rc\0\u2028d',
    LINES,
    'lines',
    ['1= a ', '3=b', `4=${utf8('c\0\u2028d')}`],
  ],
  [
    'lines of DNA are trimmed',
    'ACGT \n \n\tGG\n',
    { ...LINES, alphabet: 'dna' },
    'lines',
    ['1=ACGT', '3=GG'],
  ],
  [
    'a code page',
    raw('caf\xe9 \x80\x93'),
    { encoding: 'windows-1252' },
    'text',
    [`input=${utf8('café €“')}`],
  ],
  [
    'a multi-byte code page',
    raw('\x93\xfa\x96\x7b'),
    { encoding: 'shift_jis' },
    'text',
    [`input=${utf8('日本')}`],
  ],
  ['binary', raw('\x1f\x8b\x08\xff'), { encoding: 'binary' }, 'text', ['input=\x1f\x8b\x08\xff']],
  ['a format that is stated', '>a\nAC', { format: 'lines' }, 'lines', ['1=>a', '2=AC']],
];

const WARNED = [
  ['a code page without a name', raw('caf\xe9s'), {}, 'NOT_UTF8', ['input=caf\xe9s']],
  ['a character that is cut off', raw('caf\xc3'), LINES, 'NOT_UTF8', ['1=caf\xc3']],
  ['a code page in JSONL', raw('{"text":"\xe9\\u00e9"}'), {}, 'NOT_UTF8', ['1=\xe9\xc3\xa9']],
  ['half a surrogate pair in JSONL', '{"text":"\\ud83d"}', {}, 'NOT_UTF8', ['1=\xed\xa0\xbd']],
  ['UTF-8 read as a code page', 'é', { encoding: 'latin1' }, 'DOUBTFUL_ENCODING', [`input=${utf8('Ã©')}`]],
  [
    'a protein among DNA',
    `>a\n${'A'.repeat(99)}\n>p\nMKVLUE`,
    {},
    'ODD_LETTERS',
    [`a=${'A'.repeat(99)}`, 'p=MKVLUE'],
  ],
  ['words that pass for a protein', '> Note\nhello\n', {}, 'DOUBTFUL_FORMAT', ['Note=hello']],
  ['a stop', '>p\nMKVLE*\n', {}, 'ODD_LETTERS', ['p=MKVLE*']],
  ['gaps', '>a\nAC--GT\n>b\nA.\n', {}, 'ODD_LETTERS', ['a=AC--GT', 'b=A.']],
  ['digits', '>a\n1 acgtacgtac gt\n', {}, 'ODD_LETTERS', ['a=1acgtacgtacgt']],
  ['gaps in FASTQ', '@a\nA-\n+\nII\n', {}, 'ODD_LETTERS', ['a=A-']],
  ['a CSV row among DNA patterns', 'p1,ACGT\n', { ...LINES, alphabet: 'dna' }, 'ODD_LETTERS', ['1=p1,ACGT']],
  ['bgzip without its end', bgzip(FASTA), {}, 'MAYBE_CUT_SHORT', TWO],
  ...[
    '> quoted\n> again\n',
    '> To be\nor not to be\n',
    '>note\nAll done.\n',
    '>quoted mail\n>more of it\n',
    '{"name":"x"}',
    '{\n"text": "x"\n}',
    '>引用\n本文です\n',
    '@user hello there\nhow are you\n',
    '@media print {\n+ a\n',
  ].map((prose) => [
    `the prose ${JSON.stringify(prose)}`,
    prose,
    {},
    'DOUBTFUL_FORMAT',
    [`input=${utf8(prose)}`],
  ]),
];

const long = gzipSync(randomText(100_000));
const REFUSED = [
  ['gzip cut short', long.subarray(0, -20), {}, 'BAD_GZIP', /^input: .*cut short/],
  [
    'gzip with a wrong checksum',
    long.map((byte, i) => (i === long.length - 6 ? ~byte : byte)),
    {},
    'BAD_GZIP',
    /corrupt/,
  ],
  ['gzip followed by junk', Buffer.concat([long, raw('junk')]), {}, 'BAD_GZIP', /corrupt/],
  ['a gzip member after zeros', Buffer.concat([long, Buffer.alloc(9), long]), {}, 'BAD_GZIP', /corrupt/],
  [
    'a short quality line',
    '@a\nACGTAC\n+\nIII\n@b\nGGTT\n+\nIIII\n',
    {},
    'BAD_FASTQ',
    /^input:4: .*3 qualities for 6/,
  ],
  [
    'a short quality line that a header fills',
    '@a\nACGTAC\n+\nIIII\n@b\nGG\n+\nII\n',
    {},
    'BAD_FASTQ',
    /:4: .*4 qualities/,
  ],
  ['FASTQ cut in its qualities', FASTQ.slice(0, -3), {}, 'BAD_FASTQ', /:8: .*2 qualities for 4/],
  ['FASTQ cut in its letters', `${FASTQ}@c\nAC`, {}, 'BAD_FASTQ', /:10: .*no '\+' line/],
  ['FASTA without a header', 'ACGT\n', { format: 'fasta' }, 'BAD_FASTA', /before the first/],
  ['a line that is not JSON', '{"text":"a"}\n{"text":\n', {}, 'BAD_JSONL', /^input:2: .*not a JSON object/],
  ['a first line that is not JSON', '{"text":\n{"text":"a"}\n', {}, 'BAD_JSONL', /^input:1: /],
  ['Cyrillic UTF-16 without a mark', utf16('мягких булок').swap16(), {}, 'BAD_ENCODING', /utf-16be/],
  [
    'a compressed index',
    gzipSync(raw('\x8a\xa5magic\xaabd-anchors')),
    {},
    'UNSUPPORTED_FORMAT',
    /saved index/,
  ],
  ['a missing field', '{"body":"a"}\n{"body":"b"}\n', {}, 'BAD_JSONL', /:1: .*"text".*body.*`field`/],
  ['UTF-16 without a mark', utf16(FASTA), {}, 'BAD_ENCODING', /`encoding: 'utf-16le'`/],
  ['UTF-16 cut short', utf16(`\ufeff${FASTA}`).subarray(0, -1), {}, 'BAD_ENCODING', /not valid utf-16le/],
  ['UTF-32', raw('\xff\xfe\0\0a\0\0\0'), {}, 'BAD_ENCODING', /UTF-32/],
  ['xz', raw('\xfd7zXZ\0rest'), {}, 'UNSUPPORTED_FORMAT', /xz -dc/],
  ['bzip2', raw('BZh91AY&SY'), {}, 'UNSUPPORTED_FORMAT', /bzip2 -dc/],
  ['zstd cut short', raw('\x28\xb5\x2f\xfd'), {}, 'BAD_ZSTD', /cut short/],
  ['zip', raw('PK\x03\x04'), {}, 'UNSUPPORTED_FORMAT', /unzip -p/],
  ['BAM', bgzip('BAM\x01', ''), {}, 'UNSUPPORTED_FORMAT', /samtools fasta/],
  ['2bit', raw('\x43\x27\x41\x1a'), {}, 'UNSUPPORTED_FORMAT', /twoBitToFa/],
  ['an endless name', `>${'n'.repeat(200_000)}`, {}, 'LIMIT_EXCEEDED', /65,536 bytes in a name/],
  ['an unknown encoding', '', { encoding: 'klingon' }, 'BAD_ARGUMENT', /windows-1252/],
];

describe.each([
  ['whole', (source) => source],
  ['cut into small chunks', (source) => cutAtRandom(source, 1, source.length > 999 ? 999 : 3)],
])('%s', (_name, cut) => {
  test.each(ACCEPTED)('%s', async (_title, source, options, format, records) => {
    expect(await read(cut(source), options)).toMatchObject({ format, records, warnings: [] });
  });

  test.each(WARNED)('%s gets one warning', async (_title, source, options, code, records) => {
    expect(await read(cut(source), options)).toMatchObject({ records, warnings: [code] });
  });

  test.each(REFUSED)('%s is refused', async (_title, source, options, code, message) => {
    await expect(read(cut(source), options)).rejects.toThrow(codedError(code, message));
  });
});

test.each([
  [FASTA, 'dna'],
  ['>p\nMKVLEFIL*\n', 'protein'],
  [`@p\n${'MKVLEFIL'.repeat(30_000)}\n+\n${'I'.repeat(240_000)}`, 'protein'],
  [`@a\nA\n+\nI\n@p\n${'MKVLEFIL'.repeat(30_000)}\n+\n${'I'.repeat(240_000)}`, 'protein'],
  ['ACGT', 'text'],
])('the alphabet is told by content (%#)', async (source, alphabet) => {
  expect((await read(source)).alphabet).toBe(alphabet);
});

test('a file name settles a doubtful format', async () => {
  expect((await read('>a\nAC GT?!\n', { name: 'x.fa' })).format).toBe('fasta');
  expect((await read('>a\nHello\n', { name: 'x.md' })).format).toBe('text');
});

test('the main entry reads gzip without Node', async () => {
  expect((await read(gzipSync(FASTA), {}, readInBrowser)).records).toEqual(TWO);
  await expect(read(long.subarray(0, 999), {}, readInBrowser)).rejects.toThrow(codedError('BAD_GZIP'));
});

const WRITERS = {
  fasta: (name, letters, width) => [
    `>${name} note`,
    ...(letters.match(new RegExp(`.{1,${width}}`, 'g')) ?? []),
  ],
  fastq: (name, letters) => [`@${name} note`, letters, '+', '@'.repeat(letters.length)],
  jsonl: (name, letters) => [JSON.stringify({ id: name, text: letters })],
  lines: (_name, letters) => [letters],
};

// Past the head, which is gathered to tell the format, the parsers see the chunks as they come.
test.each(Object.keys(WRITERS))('%s: records do not depend on where chunks are cut', (format) =>
  checkProperty(
    6,
    [fc.constantFrom('\n', '\r\n', '\r'), fc.boolean(), fc.nat()],
    async (lineEnd, wholeRecords, seed) => {
      const random = seededRandom(seed);
      const records = Array.from({ length: 200 }, (_, i) => [
        format === 'lines' ? `${i + 1}` : `é${i}`,
        latin1(randomText(i === 0 ? 2 ** 17 : 1 + random(70), 'ACGTn', seed + i)),
      ]);
      const file = records
        .flatMap(([name, letters]) => WRITERS[format](name, letters, 1 + random(80)))
        .join(lineEnd);
      const source = seed % 3 ? bytes(file) : gzipSync(file);
      const found = await read(cutAtRandom(source, seed, 40), { format, wholeRecords });
      expect(found.records).toEqual(records.map((record) => record.join('=')));
    },
  ),
);

test('UTF-8 is judged as a strict decoder judges it', () => {
  const pieces = fc.constantFrom(
    ...'abcdefgh,\x80,\x9f,\xa0,\xbf,\xc0,\xc2,\xe0,\xed,\xef,\xf0,\xf4,\xf5,\x8f,\x90'.split(','),
  );
  return checkProperty(2000, [fc.array(pieces, { maxLength: 5 })], async (parts) => {
    const source = raw(`a${parts.join('')}`);
    const { warnings } = await read(source);
    expect(warnings.length === 0).toBe(Buffer.from(source.toString()).equals(source));
  });
});

test.each(['dna', 'protein'])('%s: FASTA and lines agree on which letters are odd', async (alphabet) => {
  for (const letter of 'ABCDEFGHIJKLMNOPQRSTUVWXYZaeqz*-.0@[`{') {
    const { warnings } = await read(`>a\nAC${letter}`, { format: 'fasta', alphabet });
    expect(warnings).toEqual((await read(`AC${letter}`, { format: 'lines', alphabet })).warnings);
  }
});

test('leaving early closes the source', async () => {
  let closed = false;
  async function* endless() {
    try {
      for (;;) yield '>a\nACGT\n'.repeat(9999);
    } finally {
      closed = true;
    }
  }
  for await (const batch of await readRecords(endless())) if (batch.names.length > 0) break;
  expect(closed).toBe(true);
});
