import { existsSync, readdirSync, readlinkSync, statSync } from 'node:fs';
import { codedError, hasProgram, latin1, randomText, shell, temporaryFolder } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { jsonl, run, SAID } from './test-support';

const [ROWS, LEFT] = [
  jsonl(SAID, 'a row of its own, and long', SAID),
  jsonl(SAID, 'a row of its own, and long'),
];
const listing = (folder) => readdirSync(folder, { recursive: true }).sort();
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, contents]) => [`${folder}/${name}`, contents]));

test('only the data takes part, and .git is left behind', async () => {
  const others = {
    '.cache/a.jsonl': ROWS,
    '.gitattributes': SAID,
    'README.md': `---\ntext: ${SAID}\n---\n`,
    'data/.ipynb_checkpoints/train.jsonl': ROWS,
    'dataset_infos.json': `{"about": {"text": "${SAID}"}}`,
    'load.py': SAID,
  };
  const files = {
    ...others,
    '.git/lfs/a': ROWS,
    'sub/.git': 'gitdir: elsewhere',
    'data/train.jsonl': ROWS.padEnd(9999, '\n'),
  };
  const { folder, read, warnings } = await run(under('in', files), 'in', 'out', { field: 'text' });
  expect(read('out/data/train.jsonl').toString().trim()).toBe(LEFT.trim());
  for (const [name, contents] of Object.entries(others))
    expect(read(`out/${name}`).toString()).toBe(contents);
  expect(['.git', 'sub/.git', 'sub'].map((name) => existsSync(`${folder}/out/${name}`))).toEqual([
    false,
    false,
    true,
  ]);
  expect(warnings).toEqual([
    expect.stringMatching(/^HIDDEN_FILES in\/.git, in\/sub\/.git are neither read nor copied; .*in\/.cache/),
    expect.stringMatching(/^NOT_DATA .*README.md/),
  ]);
});

test.each([
  ['many scripts', 'train.jsonl', ROWS.padEnd(9999, '\n'), {}, 15],
  [
    'a code base',
    'train.jsonl',
    jsonl(SAID),
    {},
    0,
    { 'a.c': latin1(randomText(9999, 'abcdefgh')), 'b.c': 'b' },
  ],
  ['lines', 'train.txt', `${SAID}\n`, { format: 'lines' }, 0, { 'meta.json': `\n${SAID}\n` }],
  [
    'stated FASTA',
    'z.fa',
    `>z\n${'GATTACAGCT'.repeat(2)}CCGATAGGAT\n`,
    { format: 'fasta', dropAbove: 0 },
    0,
    { 'NOTES.md': `Notes\n>z\n${'GATTACAGCT'.repeat(2)}CCGATAGGAT\n` },
  ],
  ["Spark's summaries", 'train.jsonl', jsonl(SAID), {}, 0, { _common_metadata: 'PAR1\x15' }],
])(
  'a row is not lost to what describes it, among %s',
  async (_title, name, data, options, scripts, more = {}) => {
    const others = {
      'README.md': `An example:\n${SAID}\n`,
      ...Object.fromEntries(Array.from({ length: scripts }, (_, i) => [`s${i}.py`, SAID])),
      ...more,
    };
    const { read } = await run(under('in', { ...others, [name]: data }), 'in', 'out', options);
    expect(read(`out/${name}`).toString().split('\n')[0]).toBe(data.split('\n')[0]);
    for (const [other, contents] of Object.entries(others))
      expect(read(`out/${other}`).toString()).toBe(contents);
  },
);

test('a card that names tables is warned of when they become JSONL', async () => {
  const files = { 'in/README.md': '---\ndata_files: train.csv\n---', 'in/train.csv': 'id,text\n1,x\n' };
  expect((await run(files, 'in', 'out', { field: 'text' })).warnings).toContainEqual(
    expect.stringMatching(/now JSONL; `keepFormat`/),
  );
});

test('a file that is a link into a hidden cache is read', async () => {
  const folder = temporaryFolder({ 'in/.dvc/cache/a1': ROWS });
  shell(folder, 'ln -s .dvc/cache/a1 in/train.jsonl; ln -s gone in/dangling');
  const { read } = await run(folder, 'in', 'out');
  expect([read('out/train.jsonl').toString(), readlinkSync(`${folder}/out/dangling`)]).toEqual([
    LEFT,
    'gone',
  ]);
});

test('a file that is left blank is left out, in a folder of text', async () => {
  const { folder } = await run({ 'in/a.txt': SAID, 'in/b.txt': ` ${SAID}\n`, 'in/c.txt': ' ' }, 'in', 'out');
  expect(listing(`${folder}/out`)).toEqual(['a.txt', 'c.txt']);
});

test.each([
  ['a.json', '[{"text":"x"}]', /1 JSON file .*`field`/],
  ['a.csv', 'id,text\n1,x\n', /1 CSV or TSV file .*`field`/],
  ['data-0.arrow', Buffer.from('\xff\xff\xff\xff\x10\0\0\0', 'latin1'), /1 Arrow file .*Parquet/],
])('a folder whose only data is %s is refused, with what to do', async (name, contents, message) => {
  const writing = run({ [`in/${name}`]: contents, 'in/README.md': SAID }, 'in', 'out');
  await expect(writing).rejects.toThrow(codedError('EMPTY_INPUT', message));
});

test('the indexes of a changed file are left out, and those of other files stay', async () => {
  const [a, b] = [1, 2].map((seed) => latin1(randomText(2000, 'ACGT', seed)));
  const stale = [
    'ref.fa.fai',
    'ref.dict',
    'ref.fa.bwt',
    'ref.rev.1.bt2',
    'ref.nsq',
    'ref.ndb',
    'ref.fa.md5',
    '.ref.fa.crc',
    'r.bda',
  ];
  const fresh = [
    'other.fa.fai',
    'other.dict',
    'calls.vcf.gz',
    'calls.vcf.gz.tbi',
    'ref.gtf',
    'ref.pdb',
    'words.dict',
    'genome.1.ht2',
  ];
  const files = {
    ...Object.fromEntries([...stale, ...fresh].map((name) => [name, 'x'])),
    'other.fa': `>b\n${b}\n`,
    'ref.fa': `>a\n${a}\n>c\n${a}\n`,
  };
  const { folder, warnings } = await run(under('in', files), 'in', 'out', { dropAbove: 0.5 });
  expect(listing(`${folder}/out`)).toEqual([...fresh, 'other.fa', 'ref.fa'].sort());
  expect(warnings.filter((warning) => warning.startsWith('STALE_INDEX'))).toHaveLength(stale.length);
  expect(warnings).toContainEqual(expect.stringMatching(/genome.1.ht2 is copied, but/));
});

test('modes are kept whatever the umask, and an empty output is filled where it stands', () => {
  const folder = temporaryFolder({ 'in/a/b.jsonl': ROWS, 'in/c.jsonl': jsonl('x') });
  const { stdout } = shell(
    folder,
    `mkdir in/empty there; chmod 2770 in/empty; chmod 666 in/a/b.jsonl; chmod 400 in/c.jsonl; chmod 700 in/a; chmod 750 in; umask 077
    bda dedup in -l 24 -q -o new; bda dedup in/a/b.jsonl -q -o one; stat -c %a new new/{a,empty,a/b.jsonl,c.jsonl} one | xargs
    cd there; bda dedup ../in -l 24 -q -o .; ls -A | xargs`,
  );
  expect(stdout).toBe('750 700 2770 666 400 666\na c.jsonl empty\n');
});

test('a failed run leaves an existing output folder empty', async () => {
  const folder = temporaryFolder({ 'in/a.jsonl': `${ROWS}{` });
  shell(folder, 'mkdir out');
  await expect(run(folder, 'in', 'out')).rejects.toThrow(codedError('BAD_JSONL'));
  expect([listing(`${folder}/out`), statSync(`${folder}/out`).isDirectory()]).toEqual([[], true]);
});

// Not every container may mount, so this is not among the tests that must run.
test.runIf(shell('.', 'unshare -rm true').status === 0)(
  'mounted outputs are written, or refused before the work',
  () => {
    const folder = temporaryFolder({
      'in/a.jsonl': ROWS,
      'bad.jsonl': '{',
      'mounts.sh': `bda() { "$NODE" "$BDA" dedup "$@" -q -l 24; }
      mkdir disk; touch file real; mount -t tmpfs none disk; mount --bind real file
      bda in -o disk; bda in/a.jsonl -o file; cat disk/a.jsonl real
      mount -o remount,ro,bind file; bda bad.jsonl -o file`,
    });
    expect(shell(folder, 'unshare -rm bash mounts.sh')).toMatchObject({
      stdout: LEFT + LEFT,
      stderr: expect.stringMatching(/read-only/),
    });
  },
);

test.runIf(hasProgram('samtools'))('BGZF stays BGZF, which samtools can index', () => {
  const [a, b] = [1, 2].map((seed) => latin1(randomText(100_000, 'ACGT', seed)));
  const { stdout, stderr } = shell(
    temporaryFolder({ 'ref.fa': `>a\n${a}\n>copy\n${a}\n>b\n${b}\n` }),
    `mkdir in; bda dedup ref.fa -l 200000 --drop-above 0 -q -o in/ref.fa.bgz; bda dedup in --drop-above 0 -q -o out
    bda dedup in/ref.fa.bgz --drop-above 0 -q -o one.fa.gz; for file in out/ref.fa.bgz one.fa.gz; do samtools faidx $file b:99991-; done`,
  );
  expect([stdout, stderr]).toEqual([`>b:99991-\n${b.slice(-10)}\n`.repeat(2), '']);
});
