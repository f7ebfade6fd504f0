import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { ROOT } from '@bd-anchors/oracles/paths';
import { run, startProgram } from '@bd-anchors/oracles/processes';
import { latin1, randomText } from '@bd-anchors/oracles/texts';
import { install, TYPE_CHECK, USER_ENV } from './trial';

/** Enough that the build and the search both start threads. */
const LETTERS = 5_000_000;
const PATTERNS = 200_000;

/**
 * Installs the root package from a tarball or a git URL. The command must do each job, on two threads, and serve; the
 * library must run and have types.
 */
export async function tryCommand(source: string, folder: string): Promise<void> {
  install(folder, { dependencies: { 'bd-anchors': source } });
  const program = path.join(folder, 'node_modules/.bin/bda');
  const bda = (...args: string[]): string =>
    run(program, [...args, '--threads', '2'], { cwd: folder, env: USER_ENV });
  const genome = latin1(randomText(LETTERS));
  const starts = Array.from({ length: PATTERNS }, (_, i) => 20 * i);
  writeFileSync(path.join(folder, 'genome.fa'), `>chr\n${genome}\n`);
  writeFileSync(
    path.join(folder, 'patterns.txt'),
    starts.map((start) => genome.slice(start, start + 64)).join('\n'),
  );

  bda('index', 'genome.fa', '-o', 'genome.bda');
  const rows = bda('locate', 'genome.bda', '-f', 'patterns.txt').split('\n').slice(1, -1);
  assert.deepEqual(
    rows,
    starts.map((start, i) => `${i + 1}\tchr\t${start}\t${start + 64}\t+`),
  );

  const example = `import { buildCollection, openRecords } from 'bd-anchors';
    const genome = await buildCollection(await openRecords('genome.fa'), { threads: 2 });
    const [{ start }] = await genome.locate('${genome.slice(100, 200)}', { mismatches: 1 });
    console.log(start);`;
  writeFileSync(path.join(folder, 'example.mjs'), example);
  assert.equal(run(process.execPath, ['example.mjs'], { cwd: folder, env: USER_ENV }), '100\n');
  // The second line fails the check unless the options have real types.
  writeFileSync(
    path.join(folder, 'example.mts'),
    `${example}\n// @ts-expect-error\nawait genome.locate('A', { mismatch: 1 });\n`,
  );
  run(path.join(ROOT, 'node_modules/.bin/tsc'), [...TYPE_CHECK, 'example.mts'], { cwd: folder });

  const probe = `${genome.slice(100, 115)}N${genome.slice(116, 130)}`;
  assert.match(
    bda('locate', 'genome.bda', '-p', probe, '--edits', '1', '--load', 'disk', '--output-format', 'sam'),
    /\tchr\t101\t.*\tNM:i:1/,
  );
  writeFileSync(path.join(folder, 'query.txt'), probe);
  assert.match(bda('nearest', 'genome.bda', 'query.txt', '--align', 'infix'), /\tchr\t1\t100\t130\n/);

  const first = '{"text":"One and the same passage"}\n';
  writeFileSync(path.join(folder, 'pages.jsonl'), `${first}{"text":"ONE and the same, passage"}\n`);
  const asProse = ['pages.jsonl', '--alphabet', 'prose', '-l', '20'];
  assert.match(bda('repeats', ...asProse), /\t0\t25\n$/);
  bda('dedup', ...asProse, '-o', 'left.jsonl.gz');
  assert.equal(gunzipSync(readFileSync(path.join(folder, 'left.jsonl.gz'))).toString(), first);
  assert.match(run(program, ['completion', 'bash'], { env: USER_ENV }), /mismatches/);

  const server = await startProgram(
    [program, 'serve', path.join(folder, 'genome.bda'), '--port', '0'],
    /http:\S+\d/,
  );
  try {
    assert.match(await (await fetch(server.ready[0])).text(), /<title>bd-anchors/);
    const reply = await fetch(`${server.ready[0]}/v1/indexes/genome/match`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ queries: [genome.slice(100, 300)] }),
    });
    assert.match(await reply.text(), /"start":100,"end":300/);
  } finally {
    await server.stop();
  }
}
