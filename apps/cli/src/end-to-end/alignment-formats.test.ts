// SAM, PAF, blast6 and compressed results, as the next tool reads them.
import {
  hasProgram,
  lambda,
  latin1,
  mutate,
  seededRandom,
  shell,
  temporaryFolder,
} from '@bd-anchors/oracles';
import { expect, test } from 'vitest';

const genome = latin1(lambda()).toUpperCase();
const changed = (letters, ...offsets) =>
  [...letters].map((letter, i) => (offsets.includes(i) ? (letter === 'A' ? 'C' : 'A') : letter)).join('');
const fasta = (sequences, prefix = 'r') =>
  sequences.map((letters, i) => `>${prefix}${i}\n${letters}\n`).join('');
const fieldsOf = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));

test.each([
  ['', [[0, 0], [0, 20], [0, 40], [60, 0], [60]]],
  ['--shard-size 1', [[0, 0], [0, 20], [0, 40], [60, 0], [60]]],
  ['--best --shard-size 1', [[0, 0], [60], [60], [60], [60]]],
  ['--best --max-hits 1', [[0], [60], [60], [60], [60]]],
  ['--max-hits 1 --shard-size 1', [[0], [0], [0], [60], [60]]],
])('the mapping quality says how near the next site is, with "%s"', (flags, qualities) => {
  const [a, b, c, d, e] = [0, 1, 2, 3, 4].map((i) => genome.slice(1000 * i, 1000 * i + 60));
  const records = [a, a, changed(b, 5), b, changed(c, 5, 20), c, d, changed(d, 5, 20, 30, 40), e];
  const folder = temporaryFolder({ 'g.fa': fasta(records), 'r.fa': fasta([a, b, c, d, e], '') });
  const lines = fieldsOf(
    shell(folder, `bda locate g.fa -f r.fa --mismatches 4 ${flags} --output-format sam | grep -v ^@`),
  );
  expect(
    qualities.map((_, read) =>
      lines.filter(([name]) => name === String(read)).map((line) => Number(line[4])),
    ),
  ).toEqual(qualities);
});

test.runIf(hasProgram('samtools') && hasProgram('bcftools'))(
  'bcftools keeps a true variant, and none from tied reads',
  () => {
    const [unique, repeated] = [genome.slice(0, 300), genome.slice(1000, 1300)];
    const reads = [unique, repeated].flatMap((part) =>
      Array.from({ length: 20 }, (_, i) => changed(part, 150).slice(95 + 2 * i, 175 + 2 * i)),
    );
    const folder = temporaryFolder({
      'g.fa': fasta([unique, repeated, repeated], 'c'),
      'r.fq': reads.map((read, i) => `@r${i}\n${read}\n+\n${'I'.repeat(80)}\n`).join(''),
    });
    const { stdout } = shell(
      folder,
      `bda locate g.fa -f r.fq --mismatches 2 --output-format sam -o h.sam.bgz; samtools sort -o h.bam h.sam.bgz
    bcftools mpileup -f g.fa h.bam | bcftools call -mv | bcftools query -i 'MQ>=30' -f '%CHROM %POS\\n'`,
    );
    expect(stdout).toBe('c0 151\n');
  },
);

test('what SAM cannot say is refused or warned of', () => {
  const folder = temporaryFolder({ 'g.fa': fasta([genome]), 'r.fa': `>${'n'.repeat(300)}\nGGGCGGCGACC\n` });
  const locate = (flags) => shell(folder, `bda locate g.fa -f r.fa --output-format sam ${flags}`);
  expect(locate('--max-hits 0')).toMatchObject({ status: 2, stdout: '' });
  expect(locate('').stderr).toMatch(/cut to the 254 characters/);
});

test.runIf(hasProgram('vsearch')).each(['whole', 'infix'])(
  'blast6 has the figures of vsearch, with --align %s',
  (align) => {
    const random = seededRandom(1);
    const genes = [0, 1, 2, 3, 4, 5].map((i) => genome.slice(2000 * i, 2000 * i + 400));
    const edited = (letters) => mutate(letters, 6, 'ACGT', random).join('');
    const queries = genes.flatMap((gene, i) => [
      gene.slice(20, -20),
      edited(gene),
      edited(gene.slice(30, 350)),
      changed(gene.slice(10, 390), 0, 379),
      edited(genome.slice(2000 * i + 20, 2000 * i + 425)),
    ]);
    const folder = temporaryFolder({ 'g.fa': fasta(genes, 'g'), 'q.fa': fasta(queries) });
    const theirs = fieldsOf(
      shell(folder, 'vsearch --usearch_global q.fa --db g.fa --id 0.8 --threads 1 --quiet --blast6out -'),
    );
    const ours = fieldsOf(
      shell(folder, `bda nearest g.fa q.fa -k 1 --align ${align} --output-format blast6`),
    );
    const compared = (lines) => lines.map((fields) => fields.slice(0, align === 'whole' ? 12 : 8));
    expect([ours.length, compared(ours)]).toEqual([queries.length, compared(theirs)]);
  },
);

test.each([
  [
    "locate t.txt -p 'naïve café' --edits 2 --cigar",
    '12 0 12 + t.txt 32 5 16 10 12 255 NM:i:2 cg:Z:2=1X1I8=',
  ],
  [
    "locate t.txt --alphabet prose -p '“CAFÉ, stra”' --mismatches 1",
    '17 3 14 + t.txt 32 11 25 11 14 255 NM:i:3',
  ],
  ["locate t.txt --alphabet prose -p 'café stra'", '10 0 10 + t.txt 32 11 25 10 14 255'],
  ['match t.txt q.txt --alphabet prose -l 8', '10 0 10 + t.txt 32 11 25 10 14 255'],
])('PAF counts bytes in every column: %s', (command, line) => {
  const folder = temporaryFolder({ 't.txt': 'Ein: naive café — straße 123', 'q.txt': 'café stra' });
  expect(
    fieldsOf(shell(folder, `bda ${command} --output-format paf`)).map((fields) => fields.slice(1).join(' ')),
  ).toEqual([line]);
});

test.runIf(hasProgram('zstd'))('zstd checks the checksum of every frame', () => {
  const { stdout, stderr } = shell(
    temporaryFolder({ 'g.fa': fasta(Array(8).fill(genome)) }),
    `for name in h.tsv h.zst; do bda locate g.fa -q -p A -p C -o $name; done; bda locate g.fa -q -p X --output-format bed -o none.zst
    zstd -dc h.zst none.zst | cmp - h.tsv; zstd -lv h.zst 2>&1 | grep -E 'Frames|Check'`,
  );
  expect([stdout, stderr]).toEqual([expect.stringMatching(/Frames: 2\n.*Check: XXH64/), '']);
});
