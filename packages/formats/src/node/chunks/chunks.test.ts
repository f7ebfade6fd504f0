// Wherever chunks end, they and the general reader that takes over must give what that reader gives alone.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { sizeOf, textAt } from '@bd-anchors/core-strings';
import { temporaryFolder } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { ChunkCutter, ChunkParser, toQueryBatch } from '../../internal';
import { openRecords, readRecords } from '../../node';

const OPTIONS = { alphabet: 'dna', qualities: true, queries: true, fallback: 'lines' };

function recordsOf(batch) {
  const qualities = batch.qualities && { letters: batch.qualities, offsets: batch.offsets };
  return Array.from({ length: sizeOf(batch) }, (_, i) => [
    textAt(batch.names, i),
    textAt(batch, i),
    qualities && textAt(qualities, i),
  ]);
}

async function readAll(reader, records = []) {
  try {
    for await (const batch of reader) records.push(...recordsOf(toQueryBatch(batch)));
    return records;
  } catch (error) {
    return error.message;
  }
}

const parser = new ChunkParser();

async function readInChunks(path, bytes) {
  const reader = await openRecords(path, OPTIONS);
  const cutter = ChunkCutter.of(reader, { path, size: statSync(path).size }, () => undefined);
  const records = [];
  try {
    for (let chunk; (chunk = await cutter.next(bytes));) {
      const parsed = parser.parse(chunk);
      if (!parsed) return { records: await readAll(await cutter.readRest(), records), isAllPlain: false };
      records.push(...recordsOf(parsed.batch));
      cutter.confirm(parsed.lines);
    }
    return { records, isAllPlain: true };
  } finally {
    await cutter.close();
  }
}

const FASTA = '>a one\nACGT\nacgn\n>b\nGG\n>c\tthree\nTTTTTTTTTTTTTTTTTTTTT\n>d\nA';
const FASTQ =
  '@a one\nACGT\n+\n@III\n@b\nGGn\n+b\n+@I\n@c\nTTTTTTTTTTTTTTTTTT\n+\n@@@@@@@@@@@@@@@@@@\n@d\nA\n+\n@';

test.each([
  ['FASTA', FASTA, true],
  ['FASTA with CRLF', FASTA.replaceAll('\n', '\r\n'), true],
  ['FASTA with a name beyond ASCII', `${FASTA}\n>é\nAC\n>f\nGT\n`, false],
  ['FASTQ whose qualities start with @ and +', FASTQ, true],
  ['FASTQ with CRLF', FASTQ.replaceAll('\n', '\r\n'), true],
  ['wrapped FASTQ', `${FASTQ}\n@e\nAC\nGT\nAA\n+\n@I\nII\n+I\n${FASTQ}\n`, false],
  ['FASTQ with a faulty read, whose line is named', `${FASTQ}\n@e\nACGT\n+\nIIIII\n${FASTQ}\n`, false],
  ['FASTQ that is cut short', `${FASTQ}\n@e\nACGT\n`, false],
])('chunks may end at any byte of %s', async (_, text, isAllPlain) => {
  const folder = temporaryFolder({ plain: text, packed: gzipSync(text) });
  for (const path of [join(folder, 'plain'), join(folder, 'packed')]) {
    const records = await readAll(await openRecords(path, OPTIONS));
    for (let bytes = 1; bytes <= text.length; bytes++)
      expect(await readInChunks(path, bytes), `${bytes} bytes`).toEqual({ records, isAllPlain });
  }
});

const JSONL =
  '{"id":"é","text":"AC\\u0047T"}\r\n\n\ufeff{"text":"GG"}\r{"id":7,"text":["A","C"]}\n{"text":"T"}';

test.each([
  ['JSONL', JSONL, expect.arrayContaining([['é', 'ACGT', undefined]])],
  ['JSONL with a faulty line, which is named', `${JSONL}\n{"text":\n`, expect.stringMatching(/:7: /)],
])('the reader may be given %s in chunks that end at any byte', async (_, text, expected) => {
  // The head of an input is gathered whole, so a long first line goes before.
  const [head, rest] = [Buffer.from(`{"text":"${'A'.repeat(2 ** 17)}"}\n`), Buffer.from(text)];
  const read = async (chunks) => readAll(await readRecords(chunks, { format: 'jsonl', queries: true }));
  const whole = await read([Buffer.concat([head, rest])]);
  expect(whole).toEqual(expected);
  for (let at = 0; at <= rest.length; at++)
    expect(await read([head, rest.subarray(0, at), rest.subarray(at)]), `${at}`).toEqual(whole);
  expect(await read([head, ...Array.from(rest, (byte) => Uint8Array.of(byte))])).toEqual(whole);
});
