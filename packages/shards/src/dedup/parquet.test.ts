import { cpSync, readFileSync } from 'node:fs';
import { checkProperty, codedError, ROOT, temporaryFolder } from '@bd-anchors/oracles';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildCollection } from '../index';
import { openRecords } from '@bd-anchors/formats/node';
import { randomTexts, run, SAID, textsLeft } from './test-support';

const duckdb = await (await DuckDBInstance.create()).connect();
const rowsOf = async (query) => (await duckdb.runAndReadAll(query)).getRowsJson();
const literal = (text) =>
  text === null ? 'NULL' : `decode(from_hex('${Buffer.from(text).toString('hex')}'))`;

async function written(query, options = '') {
  const folder = temporaryFolder();
  await duckdb.run(`COPY (${query}) TO '${folder}/in.parquet' (FORMAT parquet${options})`);
  return folder;
}

/** The schema, the key-value metadata and the codecs. */
const layoutOf = (file) =>
  Promise.all([
    rowsOf(`SELECT * EXCLUDE file_name FROM parquet_schema('${file}')`),
    rowsOf(`SELECT key, value FROM parquet_kv_metadata('${file}')`),
    rowsOf(`SELECT DISTINCT compression FROM parquet_metadata('${file}')`),
  ]);

/** Checks that the rows of `out.parquet` are those of `in.parquet` with their ids, in all columns but one. */
async function expectOthersKept(folder, column) {
  const [before, after] = ['in', 'out'].map((name) => `${folder}/${name}.parquet`);
  const others = (file) => `SELECT COLUMNS(* EXCLUDE ${column})::VARCHAR FROM '${file}'`;
  expect(await rowsOf(others(after))).toEqual(
    await rowsOf(`${others(before)} WHERE id IN (SELECT id FROM '${after}') ORDER BY id::BIGINT`),
  );
  expect(await layoutOf(after)).toEqual(await layoutOf(before));
}

const OTHER_COLUMNS = `
  (18446744073709551615 - id)::UBIGINT AS u64, (4294967295 - id)::UINTEGER AS u32, (id % 3)::UTINYINT AS u8,
  (id || '123456789012345678.000000001')::DECIMAL(38, 9) AS wide, (-id / 100)::DECIMAL(6, 2) AS narrow,
  make_timestamp_ns(1700000000123456789 + id) AS ns, DATE '1600-02-29' + id::INT AS day, INTERVAL (id) DAY AS span,
  from_hex('ff00' || md5(id::VARCHAR)) AS blob, NULL::VARCHAR AS nothing, id % 3 = 0 AS flag,
  [id / 7, 'inf', 'nan', '-0.0', NULL][1 + id % 5]::DOUBLE AS real, (id / 7)::FLOAT AS single,
  [NULL, [], [NULL, [], [id, NULL]]][1 + id % 3] AS lists, MAP {id: [{a: id}, NULL]} AS map,
  CASE WHEN id % 4 > 0 THEN {bytes: '\\x89PNG'::BLOB, path: NULL::VARCHAR} END AS image`;

test('Parquet keeps its schema, metadata, codec and all other values, as DuckDB reads them', () => {
  const codecs = fc.constantFrom('uncompressed', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4_raw');
  return checkProperty(
    24,
    [fc.nat(), codecs, fc.constantFrom('V1', 'V2'), fc.boolean()],
    async (seed, codec, version, isNested) => {
      const texts = randomTexts(seed, 'abcdefgh é語😀"\n', 40).map((text, id) =>
        id % 9 === 4 ? null : text,
      );
      const values = texts.map((text, id) => `(${id}::BIGINT, ${literal(text)})`);
      const column = isNested ? "[{role: 'user', content: text}] AS m" : 'text AS m';
      const folder = await written(
        `SELECT id, ${column}, ${OTHER_COLUMNS} FROM (VALUES ${values}) t(id, text)`,
        `, COMPRESSION ${codec}, PARQUET_VERSION ${version}, KV_METADATA {k: '\\xFF'::BLOB}`,
      );
      await run(folder, 'in.parquet', 'out.parquet', { field: isNested ? 'm[].content' : 'm' });
      const left = textsLeft(texts.map((text) => text ?? ''));
      expect(
        await rowsOf(`SELECT id::INT, ${isNested ? 'm[1].content' : 'm'} FROM '${folder}/out.parquet'`),
      ).toEqual(left.flatMap((text, id) => (text === undefined ? [] : [[id, texts[id] && text]])));
      await expectOthersKept(folder, 'm');
    },
  );
});

test('row groups are copied, filtered or left out, and nothing of a dropped row stays', async () => {
  const text = `CASE WHEN id < 2048 OR (id >= 4096 AND id % 2 = 0) THEN id || repeat(chr(97 + (id % 26)::INT), 9) ELSE '${SAID}' END`;
  const folder = await written(
    `SELECT id, ${text} AS text, CASE WHEN id % 2 = 1 AND id > 2048 THEN 'secret' ELSE 'plain' END AS tag, ${OTHER_COLUMNS} FROM range(6144) t(id)`,
    ', ROW_GROUP_SIZE 2048, COMPRESSION uncompressed',
  );
  const { read } = await run(folder, 'in.parquet', 'out.parquet', { keep: 'none' });
  const groups = `SELECT row_group_num_rows::INT FROM parquet_metadata('${folder}/out.parquet') WHERE column_id = 0`;
  expect([await rowsOf(groups), read().includes(SAID), read().includes('secret')]).toEqual([
    [[2048], [1024]],
    false,
    false,
  ]);
  await expectOthersKept(folder, 'u8');
});

// It has small pages of version 2 with checksums, INT96, half floats, UUIDs, JSON, and a categorical column.
test.each([
  ['text', 'text'],
  ['msgs', 'msgs[].content'],
])('a file from pyarrow keeps all but %s', async (column, field) => {
  const folder = temporaryFolder({
    'in.parquet': readFileSync(`${ROOT}/packages/shards/fixtures/pyarrow.parquet`),
  });
  const { totals } = await run(folder, 'in.parquet', 'out.parquet', { field });
  expect(Math.min(totals.droppedRecords, totals.cutRecords)).toBeGreaterThan(0);
  await expectOthersKept(folder, column);
});

test.each([
  ['1234567890123456789.000000001::DECIMAL(38, 9)', '1234567890123456789.000000001'],
  ['-0.05::DECIMAL(4, 2)', '-0.05'],
  ["TIMESTAMP_NS '1969-12-31 23:59:59.999999999'", '"1969-12-31T23:59:59.999999999"'],
  ["TIMESTAMPTZ '2024-02-29 12:00:00.123456+02'", '"2024-02-29T10:00:00.123456Z"'],
  ["DATE '0044-03-15'", '"0044-03-15"'],
  ["TIME '07:05:00.000001'", '"07:05:00.000001"'],
  ["INTERVAL '14 months 3 days 1.5 seconds'", '"P14M3DT1.500S"'],
  ["'-inf'::DOUBLE", '"-Infinity"'],
  ["'\\xFF\\x00'::BLOB", '"/wA="'],
  ["[{bytes: 'abc'::BLOB}]", '[{"bytes":"YWJj"}]', null],
  ['18446744073709551615::UBIGINT', '18446744073709551615', undefined, false],
  [`'{"n":\n12345678901234567890}'::JSON`, '{"n": 12345678901234567890}', null, false],
  ["MAP {'__proto__': 1}", '{"__proto__":1}', null, false],
])(
  '%s is exact in JSONL and as a name',
  async (value, json, name = json.replaceAll('"', ''), isRetyped = true) => {
    const folder = await written(`SELECT ${value} AS id, 'x' AS text`);
    const { read, warnings } = await run(folder, 'in.parquet', 'out.jsonl');
    expect(read().toString()).toBe(`{"id":${json},"text":"x"}\n`);
    expect(warnings).toEqual(isRetyped ? [expect.stringMatching(/types of "id".*`keepFormat`/)] : []);
    expect((await buildCollection(await openRecords(`${folder}/in.parquet`))).recordName(0)).toBe(
      name ?? '1',
    );
  },
);

test('a dataset comes out as one, though a shard is emptied', async () => {
  const folder = temporaryFolder();
  cpSync(`${ROOT}/examples/dataset`, `${folder}/in`, { recursive: true });
  const { read, warnings } = await run(folder, 'in', 'out', { keepFormat: true });
  const shards = ['train-0', 'train-1', 'validation-0'].map((name) => `data/${name}.parquet`);
  for (const shard of shards)
    expect((await layoutOf(`${folder}/out/${shard}`)).slice(0, 2)).toEqual(
      (await layoutOf(`${folder}/in/${shard}`)).slice(0, 2),
    );
  const counts = await Promise.all(
    shards.map((shard) => rowsOf(`SELECT count(*)::INT FROM '${folder}/out/${shard}'`)),
  );
  expect([counts.flat(2), read('out/README.md')]).toEqual([[3, 2, 0], read('in/README.md')]);
  expect(warnings).toContainEqual(expect.stringMatching(/^STALE_CARD in\/README.md states row counts/));
  expect(warnings).toContainEqual(
    expect.stringMatching(/^LARGE_LOSS in\/data\/validation-0.parquet lost over half: 100%/),
  );
});

test('what cannot be written is refused', async () => {
  const json = await written(`SELECT '{"t":"x"}'::JSON AS doc`);
  await expect(run(json, 'in.parquet', 'out.parquet', { field: 'doc.t' })).rejects.toThrow(
    codedError('UNSUPPORTED_FORMAT', /`dropAbove`/),
  );
  const large = await written("SELECT 'x' AS text, repeat('x', 60000000) AS image", ', COMPRESSION zstd');
  await expect(run(large, 'in.parquet', 'out.parquet', { maxMemory: 2 ** 20 * 260 })).rejects.toThrow(
    codedError('OUT_OF_MEMORY', /`maxMemory`/),
  );
});

test.each(['parquet', 'jsonl'])(
  'whole rows are dropped by their text, and nulls stay, in %s',
  async (format) => {
    const folder = await written(
      `SELECT i AS id, ['a', '', NULL, 'b'][1 + i % 4] AS text FROM range(8) t(i)`,
    );
    await run(folder, 'in.parquet', `out.${format}`, { whole: true, minLength: undefined });
    expect((await rowsOf(`SELECT id::INT FROM '${folder}/out.${format}'`)).flat()).toEqual([0, 1, 2, 3, 6]);
  },
);
