import { gzipSync } from 'node:zlib';
import { hasProgram, shell, temporaryFolder, tsv } from '@bd-anchors/oracles';
import { describe, expect, test } from 'vitest';

const GENOME = `>g\n${'GATTACA'.repeat(9)}CCGGTTAACC\n`;
const CODE = 'int needle(void) { return 0; }\n'.repeat(9);
const ZIP = 'PK\x03\x04rest';
const row = (fields) => `${JSON.stringify(fields)}\n`;

/** The records that hold a pattern, and the warnings. */
function search(files, command, prepare = ':') {
  const { status, stdout, stderr } = shell(temporaryFolder(files), `${prepare}; bda locate -l 4 ${command}`);
  const records = new Set(
    stdout
      .split('\n')
      .slice(1, -1)
      .map((line) => line.split('\t')[1]),
  );
  return {
    status,
    records: [...records],
    said: stderr.split('\n').filter((line) => /^bda: (warning|error)/.test(line)),
  };
}

const saying = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('a folder', () => {
  test('of sequences skips all else, and says so in one line', () => {
    const files = {
      'd/g.fa': GENOME,
      'd/g.fa.fai': 'g\t73\t3\t73\t74\n',
      'd/README.md': CODE,
      'd/._g.fa': '\0\x05\x16\x07\0\x02\0\0',
      'd/a.gff': '##gff-version 3\n',
      'd/report.jsonl': row({ a: 1 }),
      'd/e.zip': ZIP,
    };
    const prepare =
      'ln -s gone d/link; ln -s self d/self; mkfifo d/pipe; bda index d -q -o d/d.bda; bda index d -q -o d/d.bda';
    const { status, records, said } = search(files, 'd -p CCGGTTAACC', prepare);
    expect([status, records, said.length]).toEqual([0, ['g'], 1]);
    for (const part of [
      '1 saved index (d/d.bda)',
      '2 dangling links',
      '1 socket, pipe',
      'files without sequences',
      'd/e.zip',
    ])
      expect(said[0]).toContain(part);
  });

  test('of text takes sequence files and JSONL without the field as text', () => {
    const files = {
      'd/a.c': CODE,
      'd/b.c': CODE,
      'd/t.fa': '>needle\nACGT\n',
      'd/log.jsonl': row({ needle: 1 }).repeat(2),
      'd/r.jsonl': row({ id: 'r', text: 'needle' }),
      'd/x.jar': ZIP,
    };
    expect(search(files, 'd -p needle')).toEqual({
      status: 0,
      records: ['d/a.c', 'd/b.c', 'd/log.jsonl', 'r', 'd/t.fa'],
      said: saying(
        /log.jsonl looks like jsonl but is read as text/,
        /t.fa looks like fasta but/,
        /skipped 1 archive/,
      ),
    });
  });

  test('of rows counts null texts over all files', () => {
    const rows = (id) => row({ id, text: 'needle' }) + row({ id: `${id}0`, text: null });
    expect(
      search({ 'd/a.jsonl': rows('a'), 'd/b.jsonl': rows('b'), 'd/README': CODE }, 'd -p needle'),
    ).toEqual({
      status: 0,
      records: ['d/README', 'a', 'b'],
      said: saying(/null.*2 files with 2 such records/),
    });
  });

  test.each([
    [
      'a missing field',
      { 'd/a.jsonl': row({ text: CODE }), 'd/b.jsonl': row({ body: 'x' }) },
      /b.jsonl:1: no string field/,
    ],
    ['damaged gzip', { 'd/g.fa': GENOME, 'd/h.gz': gzipSync(GENOME).subarray(0, -9) }, /h.gz: .*cut short/],
    ['data in xz', { 'd/g.fa': GENOME, 'd/h.fa.xz': Buffer.from('\xfd7zXZ\0', 'latin1') }, /h.fa.xz is xz/],
    ['FASTA without its header', { 'd/g.fa': GENOME, 'd/h.fa': 'ACGT\n' }, /h.fa: letters come before/],
    ['nothing but archives', { 'd/x.jar': ZIP }, /d holds no letters \(skipped 1 archive/],
  ])('with %s stops the run', (_title, files, message) => {
    expect(search(files, 'd -p ACGT')).toMatchObject({ status: 1, said: saying(message) });
  });

  test('under --alphabet dna keeps sequences that have no header', () => {
    const files = { 'd/g.fa': GENOME, 'd/bare.seq': 'ttccgg\nttaacc\n', 'd/notes.txt': 'see above' };
    expect(search(files, 'd --alphabet dna -p CCGGTTAACC').records).toEqual(['d/bare.seq', 'g']);
  });

  test('under a stated format skips its README', () => {
    const files = { 'd/a.json': '[{"text":"needle"}]', 'd/README.md': CODE };
    expect(search(files, 'd -p needle').said).toEqual(saying(/--format json/));
    expect(search(files, 'd -p needle --format json')).toMatchObject({
      records: ['1'],
      said: saying(/skipped 1/),
    });
  });

  test.each([
    ["--exclude '*.{o,orig}'", ['d/a.c', 'd/out/b.c', 'd/src/out/c.c']],
    ['--exclude out/ --exclude a.*', []],
    ["--exclude ./out --exclude 'd/*.o*'", ['d/a.c', 'd/src/out/c.c']],
    ["--exclude '**/out/**'", ['d/a.c', 'd/a.c.orig']],
  ])('with %s', (flags, records) => {
    const files = { 'd/a.c': CODE, 'd/a.c.orig': CODE, 'd/out/b.c': CODE, 'd/src/out/c.c': CODE, 'd/z': 'z' };
    expect(search(files, `d -p needle ${flags}`)).toMatchObject({ status: 0, records });
  });

  test.runIf(hasProgram('git')).each(['r', 'r/src'])(
    'with --gitignore has the files that git has in %s',
    (top) => {
      const names =
        'a.c a.log A.LOG keep.log top.txt src/top.txt src/b.log src/b.tmp build/x src/build/y src/build/z.o src/deep/build/w x[1]/f local';
      const folder = temporaryFolder({
        ...Object.fromEntries(names.split(' ').map((name) => [`r/${name}`, CODE])),
        'r/.gitignore': '\ufeff*.log\r\n!keep.log\r\n/top.txt\nbuild/\n*.o\n',
        'r/src/.gitignore': '!b.log\n*.tmp\n!/build/\n',
      });
      const git = `git init -q r; echo local > r/.git/info/exclude; git -C ${top} ls-files -oz --exclude-standard | tr '\\0' '\\n'`;
      const expected = shell(folder, `${git} | grep -v gitignore | sed 's|^|${top}/|'`).stdout;
      expect(expected).toContain('src/build/y');
      expect(shell(folder, `bda locate ${top} --gitignore -p needle | sed 1d | cut -f 2 | uniq`).stdout).toBe(
        expected,
      );
      expect(shell(folder, 'bda count r -p needle').stderr).toMatch(/r\/\.git is read too; --gitignore/);
    },
  );

  test.runIf(hasProgram('git'))('with --gitignore follows the exclude file that a worktree shares', () => {
    const git = 'git -c user.name=t -c user.email=t@example.com -C r';
    const prepare = `git init -q r; ${git} add .; ${git} commit -qm a; ${git} worktree add -q ../w; echo '*.o' > r/.git/info/exclude; cp w/a.c w/a.o`;
    expect(search({ 'r/a.c': CODE }, 'w --gitignore -p needle', prepare).records).toEqual(['w/a.c']);
  });

  test('keeps a file that two paths reach, and reads names that are not UTF-8', () => {
    const prepare = "ln -s a.c d/b.c; cp d/a.c d/$'r\\xe9'";
    expect(search({ 'd/a.c': CODE }, 'd -p needle', prepare)).toMatchObject({
      records: ['d/a.c', 'd/b.c', 'd/r\\xe9'],
      said: saying(/d\/b.c is the same file as d\/a.c/),
    });
    expect(search({ 'd/a.c': CODE }, 'd/r* -p needle', prepare).records).toEqual(['d/r\\xe9']);
  });

  test('does not lend its leniency to a file that is named', () => {
    expect(search({ 'x.jar': ZIP }, "x.jar --exclude '*.jar' -p rest")).toMatchObject({
      status: 1,
      said: saying(/zip archive/),
    });
  });
});

describe('advice works when it is followed', () => {
  const files = {
    'bare.txt': '1 ggatccgatt acagattaca\n21 ccggttaacc\n',
    'a.afa': '>a\nGATT--ACA.CC\n',
    'p.fa': '>p\nMKVLEFQ\n',
    'orf.fa': '>o\nVLEFQ*\n',
    'c.json': '[{"text":"caf\\u00e9 open"}]',
    'c.csv': 'id,text\n1,"a ""b"" c"\n',
    'a.gff': '##gff-version 3\nc\ts\tCDS\t1\t3\t.\t+\t0\tID=needle\n',
    'q.json': '[{"question":"GATTACA"}]',
    'g.fa': GENOME,
    'p.gb': 'LOCUS  p  17 bp  DNA  circular\nORIGIN\n 1 gattacaccg gttaacc\n//\n',
  };

  test.each([
    ['bare.txt -p TTACACCGG', '--alphabet dna'],
    ['a.afa -p TTACACC', "--drop-letters '.-'"],
    ['p.fa -f orf.fa', "--drop-letters '*'"],
    ["c.json -p 'café'", '--format json'],
    ['c.csv -p \'a "b" c\'', '--format csv'],
    ['a.gff -p needle', '--format text'],
    ['p.gb -p CCGGTTAACCGATT', '--circular'],
    ['g.fa -f q.json', '--query-field', ' question'],
  ])('%s: %s', (command, advice, value = '') => {
    const before = search(files, command);
    expect([before.records, before.said.join()]).toEqual([[], expect.stringContaining(advice)]);
    const after = search(files, `${command} ${advice}${value}`);
    expect([after.records.length, after.said]).toEqual([1, []]);
  });

  test('a saved index that holds the letters to drop', () => {
    const found = search(files, "a.bda -p TTACACC --drop-letters '.-'", 'bda index a.afa -l 4 -q -o a.bda');
    expect(found.said).toEqual(saying(/build it again with that flag/));
  });

  test('names that repeat across files', () => {
    const both = { 'd/a.jsonl': row({ text: 'needle' }), 'd/b.jsonl': row({ text: 'needle' }) };
    expect(search(both, 'd -p needle').said).toEqual(saying(/--qualify-names/));
    expect(search(both, 'd -p needle --qualify-names')).toMatchObject({
      records: ['d/a.jsonl:1', 'd/b.jsonl:1'],
      said: [],
    });
  });
});

test('patterns that miss by their IUPAC letters are counted, even if the reader leaves early', () => {
  const patterns = '-p GATNACA -p GATTACA -p GRTTACA -p AAAAA -p GAYYACA -p NNNN';
  expect(search({ 'g.fa': GENOME }, `g.fa ${patterns}`).said).toEqual(
    saying(/literally.*3 patterns in all: 1, 3, 5/, /pattern 6 is all N, and so hits every gap/),
  );
  const many = { 'g.fa': `>g\n${'A'.repeat(200_000)}` };
  expect(search(many, 'g.fa -p ANAA -p AAAA | head -1').said).toEqual(saying(/literally/));
});

test('a saved index with decomposed accents is found out by the patterns that miss', () => {
  const found = search(
    { t: 'un résumé'.normalize('NFD') },
    't.bda -p résumé -p éléphant',
    'bda index t -l 4 -q -o t.bda',
  );
  expect(found.said).toEqual(saying(/pattern 1 occurs only with decomposed accents[^(]*\(NFD\)[^(]*$/));
});

test('queries have their own fields, and results can be gzip', () => {
  const folder = temporaryFolder({
    'c.jsonl': row({ k: 'doc', doc: { body: 'a needle' } }),
    'q.tsv': 'qid\tq\nq1\tneedle\n',
  });
  const flags = '--field doc.body --name-field k --query-field q --query-name-field qid';
  expect(
    shell(folder, `bda match c.jsonl q.tsv -l 4 ${flags} -o m.gz && gzip -dc m.gz | sed 1d`).stdout,
  ).toBe(tsv('q1 0 6 doc 2 8 +'));
});

test.each([
  [{ 'g.fa': '>g\nGATMACAGATTACA\n' }, 'g.fa -p GATMACA', /pattern 1 may miss hits.*--degenerate/],
  [{ t: 'a cat sat; a cat.' }, "t -p 'cat '", /pattern 1 ends in a space/],
  [{ t: 'cat' }, "t -p ' ca'", /pattern 1 has no hits, and starts with a space/],
])('a search of %j with %s is warned of', (files, command, message) => {
  expect(search(files, command).said).toEqual(saying(message));
});
