import { BdIndex } from '@bd-anchors/bd-index';
import { cigarRuns, reverseComplement } from '@bd-anchors/core-strings';
import {
  bytes,
  checkProperty,
  codedError,
  cutIntoRecords,
  guideSitesByTable,
  latin1,
  mutate,
  randomText,
  seededRandom,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ApproximateIndex } from '../index';

const pams = fc.constantFrom(
  { pam: 'NGG' },
  { pam: 'A' },
  { pam: 'NNRMT' },
  { pamBefore: 'TTV' },
  { pamBefore: 'C' },
);
const errors = fc.oneof(
  fc.record({ edits: fc.nat(4) }),
  fc.record({ mismatches: fc.nat(4), exactStart: fc.nat(1), exactEnd: fc.nat(2) }),
);
const others = fc.record({
  circular: fc.boolean(),
  best: fc.boolean(),
  strand: fc.constantFrom('both', 'both', 'forward'),
});

/** The rows without their alignments, each of which must cover the guide, its PAM and the hit, at its distance. */
function checked(hits, guide, { pam = '', pamBefore = '' }) {
  return hits.map(({ cigar, ...hit }) => {
    const sum = (kinds) =>
      cigarRuns(cigar).reduce((all, [count, kind]) => all + count * kinds.includes(kind), 0);
    expect([sum('=XMI'), sum('=XMD'), sum('XID')]).toEqual([
      guide.length + (pam + pamBefore).length,
      hit.end - hit.start,
      hit.distance,
    ]);
    expect(cigar).not.toMatch(/(\D)\d+\1/);
    return hit;
  });
}

function checkAll(records, guides, options, minLength) {
  const index = new ApproximateIndex(BdIndex.build(records, { alphabet: 'dna', minLength }));
  const expected = guides.map((guide) => guideSitesByTable(records, guide, options));
  expect([...index.countBatch(guides, options)]).toEqual(expected.map(({ length }) => length));
  const { start, end } = index.locateBatch(guides, options);
  expect([[...start], [...end]]).toEqual(
    ['start', 'end'].map((edge) => expected.flat().map((hit) => hit[edge])),
  );
  if (guides[0].length > 0)
    expect(checked(index.locate(guides[0], { ...options, cigar: true }), guides[0], options)).toEqual(
      expected[0],
    );
  return expected.flat().length;
}

test('guides have the hits of the definition, seeded or swept, at the ends of records and across origins', () =>
  checkProperty(
    400,
    [texts(300, ['AC', 'ACGT', 'ACGTN']), pams, errors, others, fc.nat()],
    (text, pam, allowed, more, seed) => {
      const random = seededRandom(seed);
      const guides = [1 + random(30), random(6), 24].map((length) => {
        const start = random(text.length + 1);
        const guide = Uint8Array.from(
          mutate(text.subarray(start, start + length), random(3), bytes('ACGTR'), random),
        );
        return random(2) ? guide : reverseComplement(guide);
      });
      checkAll(
        cutIntoRecords(text, 1 + random(5), seed),
        guides,
        { ...pam, ...allowed, ...more },
        2 + random(8),
      );
    },
  ));

test('so do many guides in a scan of several stretches', async () => {
  let hits = 0;
  await checkProperty(
    8,
    [pams, fc.constantFrom({ edits: 3 }, { edits: 2 }, { mismatches: 3 }), fc.nat()],
    (pam, allowed, seed) => {
      const [random, text] = [seededRandom(seed), randomText(67_000, 'ACGT', seed)];
      const guides = Array.from({ length: 4 }, (_, i) => randomText(20 + (i % 2), 'ACGT', seed + i + 1));
      // Changed copies lie close together round the end of the first stretch, and at the ends of the record.
      for (const start of [
        0,
        66_975,
        ...Array.from({ length: 40 }, (_, i) => 65_000 + 27 * i + (seed % 27)),
      ]) {
        const site = mutate(latin1(guides[random(4)]), random(4), 'ACGT', random).join('');
        const whole = pam.pam
          ? site + { NGG: 'TGG', A: 'A', NNRMT: 'CCGAT' }[pam.pam]
          : { TTV: 'TTA', C: 'C' }[pam.pamBefore] + site;
        text.set(
          (random(2) ? bytes(whole) : reverseComplement(whole)).subarray(0, text.length - start),
          start,
        );
      }
      hits += checkAll(
        [{ name: 'r', letters: text }],
        guides,
        { ...pam, ...allowed, circular: seed % 2 === 0 },
        64,
      );
    },
  );
  expect(hits).toBeGreaterThan(150);
});

test.each([
  ['GATTACAT', 'CGATTACATAGG', { start: 1, distance: 0, cigar: '8=1M2=' }],
  // A mismatch at the far end costs the same as a gap there.
  ['GATTACAT', 'CCATTACATAGG', { start: 1, distance: 1, cigar: '1X7=1M2=' }],
  ['GATTACAT', 'CGATTCATAGG', { start: 1, distance: 1, cigar: '4=1I3=1M2=' }],
  // A bulge may lie right beside the PAM, but never within it.
  ['GATTACAT', 'CGATTACATCAGG', { start: 1, distance: 1, cigar: '8=1D1M2=' }],
])('%s in %s', (guide, text, hit) => {
  const index = new ApproximateIndex(BdIndex.build(text, { alphabet: 'dna' }));
  expect(index.locate(guide, { pam: 'ngg', edits: 1, cigar: true })).toMatchObject([
    { ...hit, end: text.length },
  ]);
});

test.each([
  ['dna', { pam: 'NGG', pamBefore: 'TTTV' }, /not both/],
  ['dna', { pam: '' }, /not a motif/],
  ['dna', { pamBefore: 'TT-V' }, /pamBefore.*such as TTTV/],
  ['text', { pam: 'NGG' }, /only dna has a PAM/],
  ['protein', { pam: 'NGG' }, /only dna has a PAM/],
])('%s refuses %j', (alphabet, options, message) => {
  const index = new ApproximateIndex(BdIndex.build('GATTACA', { alphabet }));
  expect(() => index.locate('GAT', options)).toThrow(codedError('BAD_ARGUMENT', message));
});
