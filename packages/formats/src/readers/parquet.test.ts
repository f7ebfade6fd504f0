import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { codedError, temporaryFolder } from '@bd-anchors/oracles';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { openRecords } from '../node';
import { read, utf8 } from '../test-support';

/** The path of a file that DuckDB writes. */
async function written(query, options = '') {
  const file = `${temporaryFolder()}/table`;
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(`COPY (${query}) TO '${file}' (FORMAT parquet${options})`);
  connection.closeSync();
  return file;
}

const ROWS =
  "SELECT 9007199254740993 + i AS id, i AS other, chr(65279) || 'é ' || (i % 3000) AS text FROM range(5000) t(i)";
const RECORDS = Array.from(
  { length: 5000 },
  (_, i) => `${9007199254740993n + BigInt(i)}=${utf8(`\ufeffé ${i % 3000}`)}`,
);

test.each(['uncompressed', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4_raw'])(
  '%s, in several row groups',
  async (codec) => {
    for (const version of ['V1', 'V2']) {
      const file = await written(
        ROWS,
        `, COMPRESSION ${codec}, ROW_GROUP_SIZE 2048, PARQUET_VERSION ${version}`,
      );
      expect(await read(file, {}, openRecords)).toMatchObject({
        format: 'parquet',
        records: RECORDS,
        warnings: [],
      });
    }
  },
);

test('piped or compressed', async () => {
  const bytes = readFileSync(await written(ROWS));
  for (const source of [[bytes], gzipSync(bytes)]) expect((await read(source)).records).toEqual(RECORDS);
});

test.each([
  ["SELECT [{content: 'x'}, {content: NULL}, {content: 'y'}] AS m", { field: 'm[].content' }, ['1=x\ny']],
  ["SELECT {body: 'x', key: 7} AS doc", { field: 'doc.body', nameField: 'doc.key' }, ['7=x']],
  ["SELECT MAP {'en': 'x'} AS t", { field: 't.en' }, ['1=x']],
  [`SELECT 'x' AS "a.b", {b: 'y'} AS a`, { field: 'a.b' }, ['1=x']],
  ["SELECT '\\xFFx'::BLOB AS text", {}, ['1=\xffx']],
  ["FROM (VALUES ('a', NULL), (NULL, 'x')) t(id, text)", {}, ['a=', '2=x']],
  ["SELECT 'x' AS text WHERE false", {}, []],
])('%s', async (query, options, records) => {
  expect((await read(await written(query), options, openRecords)).records).toEqual(records);
});

test('a missing column, a cut file and too many values are refused', async () => {
  const file = await written(ROWS);
  await expect(read(file, { field: 'body' }, openRecords)).rejects.toThrow(
    codedError('BAD_PARQUET', /it has: id, other, text/),
  );
  await expect(read(file, { field: 'other' }, openRecords)).rejects.toThrow(
    codedError('BAD_PARQUET', /row 1: no string/),
  );
  await expect(read(readFileSync(file).subarray(0, -9))).rejects.toThrow(
    codedError('BAD_PARQUET', /cut short/),
  );
  const large = await written("SELECT 'x' AS text FROM range(10100000)", ', ROW_GROUP_SIZE 20000000');
  await expect(read(large, {}, openRecords)).rejects.toThrow(
    codedError('LIMIT_EXCEEDED', /row group 1: .*ROW_GROUP_SIZE/),
  );
});

test('a table of genes that starts with PAR1 is no Parquet', async () => {
  expect((await read('PAR1 is a gene\n')).format).toBe('text');
});
