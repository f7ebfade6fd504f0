import { BdIndex } from '@bd-anchors/bd-index';
import { shardOf } from '@bd-anchors/bd-index/internal';
import { packStrings } from '@bd-anchors/core-strings';
import { Heap } from '@bd-anchors/core-strings/internal';
import {
  bytes,
  checkProperty,
  codedError,
  differsUnder,
  latin1,
  lettersOf,
  locateByTable,
  mutate,
  otherStrand,
  randomText,
  seededRandom,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { ApproximateIndex } from '../index';
import { startKernel } from '../kernel';
import { FilterPlanner } from './filter-plan';
import { checkApproximateOptions } from './options';
import { tuneForBatch } from './batch-plan';
import { minSeededLength } from './pieces';
import { ApproximatePass } from './search';

const LETTERS = {
  dna: { text: [...'ACGTNR'], pattern: [...'ACGTACGTNRYI'] },
  protein: { text: [...'ADNXLQ'], pattern: [...'ADNLQBXJZ'] },
  text: { text: [...'aé語😀 b'], pattern: [...'aé語😀 bዞ'] },
};

function searcher(records, options = {}) {
  return new ApproximateIndex(BdIndex.build(records, { minLength: 4, ...options }));
}

function rowsOf(search, patterns, options) {
  const { offsets, record, start, end, strand, distance } = search.locateBatch(patterns, options);
  const rows = Array.from(record, (place, row) => ({
    record: search.index.recordName(place),
    start: start[row],
    end: end[row],
    strand: '+-'[strand[row]],
    distance: distance[row],
  }));
  return patterns.map((_, i) => rows.slice(offsets[i], offsets[i + 1]));
}

/** Records of a text's shape, and patterns that are near parts of them, origins included. */
function caseOf(shape, alphabet, errors, seed) {
  const random = seededRandom(seed);
  const own = LETTERS[alphabet];
  const letters = Array.from(shape, (letter) => own.text['ACGTNR'.indexOf(String.fromCharCode(letter))]);
  const cuts = [
    0,
    ...Array.from({ length: random(4) }, () => random(letters.length + 1)).sort((a, b) => a - b),
    letters.length,
  ];
  const strings = cuts.slice(1).map((end, i) => letters.slice(cuts[i], end));
  const patterns = Array.from({ length: 5 }, () => {
    const source = strings[random(strings.length)];
    const start = random(source.length + 1);
    const cut = [...source, ...source].slice(start, start + 1 + random(random(2) ? 14 : 70));
    const near = Math.max(0, errors - 1 + random(3));
    const substituted = cut.map((letter) =>
      random(cut.length) < near ? own.pattern[random(own.pattern.length)] : letter,
    );
    return bytes((random(2) ? substituted : mutate(cut, near, own.pattern, random)).join(''));
  });
  return {
    records: strings.map((string, i) => ({ name: `r${i}`, letters: bytes(string.join('')) })),
    patterns,
  };
}

const cases = [
  texts(260, ['AC', 'ACGT', 'ACGTNR']),
  fc.constantFrom('dna', 'dna', 'protein', 'text'),
  fc.record({
    errors: fc.nat(5),
    kind: fc.constantFrom('mismatches', 'edits'),
    best: fc.nat(3),
    degenerate: fc.boolean(),
    circular: fc.nat(2),
    exact: fc.nat(24),
  }),
  fc.constantFrom(1, 3, 6, 16),
  fc.nat(),
];

function optionsOf({ errors, kind, best, degenerate, circular, exact }, alphabet) {
  return {
    [kind]: errors,
    best: best === 0,
    circular: circular === 0,
    degenerate: degenerate && alphabet !== 'text',
    ...(kind === 'mismatches' && exact < 12 && { [exact % 2 ? 'exactStart' : 'exactEnd']: exact }),
  };
}

// The planner is told of other sizes of text, so that small ones meet every kind of filter. Sweeps, which a
// text of no letters gets, are made costly for the others.
describe.each([0, 1e3, 1e5, 1e8])('planned for %d letters', (planned) => {
  test('hits, counts and caps follow the definitions', async () => {
    const { plan } = FilterPlanner.prototype;
    const spy = vi.spyOn(FilterPlanner.prototype, 'plan').mockImplementation(function (strand) {
      return plan.call(Object.assign(this, { letters: planned, windowCost: () => 3 }), strand);
    });
    let hits = 0;
    await checkProperty(planned > 1e5 ? 120 : 250, cases, (shape, alphabet, choices, minLength, seed) => {
      const { records, patterns } = caseOf(shape, alphabet, choices.errors, seed + planned);
      const options = optionsOf(choices, alphabet);
      const search = searcher(records, { alphabet, minLength });
      const expected = patterns.map((pattern) => locateByTable(records, pattern, { ...options, alphabet }));
      expect(rowsOf(search, patterns, options)).toEqual(expected);
      expect([...search.countBatch(patterns, options)]).toEqual(expected.map(({ length }) => length));
      expect(rowsOf(search, patterns, { ...options, maxHits: 2 })).toEqual(
        expected.map((rows) => rows.slice(0, 2)),
      );
      hits += expected.flat().length;
    }).finally(() => spy.mockRestore());
    expect(hits).toBeGreaterThan(2000);
  });
});

/** The least cost and, at that, the fewest letters in gaps. */
function cheapestAlignment(own, found, differs) {
  let row = Array.from({ length: found.length + 1 }, (_, j) => 1001 * j);
  for (const letter of own) {
    const above = row;
    row = [above[0] + 1001];
    found.forEach((other, j) =>
      row.push(Math.min(above[j] + 1000 * differs(letter, other), above[j + 1] + 1001, row[j] + 1001)),
    );
  }
  return row.at(-1);
}

test('a CIGAR aligns the hit at its distance, with the fewest gaps', () =>
  checkProperty(150, cases, (shape, alphabet, choices, minLength, seed) => {
    const { records, patterns } = caseOf(shape, alphabet, choices.errors, seed);
    const options = { ...optionsOf(choices, alphabet), cigar: true, maxHits: 8 };
    const differs = differsUnder({ ...options, alphabet });
    const search = searcher(records, { alphabet, minLength });
    for (const pattern of patterns.filter(({ length }) => length > 0)) {
      for (const { record, start, end, strand, distance, cigar } of search.locate(pattern, options)) {
        const { letters } = records.find(({ name }) => name === record);
        const found = lettersOf(Buffer.concat([letters, letters, letters]).subarray(start, end), alphabet);
        const own = strand === '+' ? lettersOf(pattern, alphabet) : [...otherStrand(latin1(pattern))];
        const columns = cigar.replace(/(\d+)(.)/g, (_, count, operation) => operation.repeat(count));
        let [i, j] = [0, 0];
        const retold = [...columns].map((operation) => {
          const [a, b] = [operation !== 'D' && own[i++], operation !== 'I' && found[j++]];
          return !a || !b ? operation : a === b ? '=' : differs(a, b) ? 'X' : 'M';
        });
        expect([retold.join(''), i, j, columns.replace(/[=M]/g, '').length]).toEqual([
          columns,
          own.length,
          found.length,
          distance,
        ]);
        const gaps = columns.replace(/[=MX]/g, '').length;
        if ('edits' in options) expect(1000 * distance + gaps).toBe(cheapestAlignment(own, found, differs));
        else expect(gaps).toBe(0);
      }
    }
  }));

test('one site is one row', () => {
  const hits = searcher('TTGATTACAGGGATACATTGCTTACA').locate('GATTACA', { edits: 1, cigar: true });
  expect(hits.map(({ start, end, distance, cigar }) => [start, end, distance, cigar])).toEqual([
    [2, 9, 0, '7='],
    [11, 17, 1, '2=1I4='],
    [19, 26, 1, '1=1X5='],
  ]);
});

test.each([
  ['falls into it', (run) => `CCC${run}CC`],
  ['rises into it', (run) => `AAAAAG${run}CC`],
  ['ends in it', (run) => `CCC${run}`],
  ['is nothing else', (run) => run],
  ['has it round its origin', (run) => `${run}CCC${run}`],
  ['has it round its origin, after an occurrence', (run) => `${run}CCAAAAAG${run}`],
])('a run of equal distances may span stretches, in a record that %s', (_, around) => {
  const records = [{ name: 'r', letters: bytes(around('A'.repeat(67_000))) }];
  const search = searcher(records, { alphabet: 'dna', minLength: 2 });
  for (const circular of [false, true]) {
    const options = { edits: 1, circular, strand: 'forward', alphabet: 'dna' };
    expect(search.locate('AAAAAG', options)).toEqual(locateByTable(records, bytes('AAAAAG'), options));
  }
});

test.each(['mismatches', 'edits'])('with %s, hits at the seams of stretches are found once', (kind) => {
  const letters = [...latin1(randomText(66_000, 'abc'))].map((letter, i) => (i % 50 === 0 ? '語' : letter));
  const records = [{ name: 'r', letters: bytes(letters.join('')) }];
  const patterns = [63_000, 63_008].map((start) => bytes(letters.slice(start, start + 9).join('')));
  const expected = patterns.map((pattern) => locateByTable(records, pattern, { [kind]: 3 }));
  expect(expected.flat().filter(({ start, end }) => start <= 2 ** 16 && end >= 2 ** 16)).not.toEqual([]);
  expect(rowsOf(searcher(records), patterns, { [kind]: 3 })).toEqual(expected);
});

test.each(['mismatches', 'edits'])(
  'with %s, a scan that skips gaps keeps the hits at their edges',
  (kind) => {
    const [gap, polyG] = ['N'.repeat(9000), 'G'.repeat(40)];
    const letters = `${gap}${polyG}${gap}GG${gap}${latin1(randomText(500, 'ACGT'))}${polyG.slice(2)}${gap}`;
    const records = [{ name: 'r', letters: bytes(letters) }];
    const options = { [kind]: 3, alphabet: 'dna' };
    const search = searcher(records, { alphabet: 'dna', minLength: 64 });
    // Only the last of these has hits within a gap.
    for (const pattern of [polyG, `${'N'.repeat(36)}GGGG`, `${'N'.repeat(37)}GGG`].map((text) =>
      bytes(text),
    )) {
      const expected = locateByTable(records, pattern, options);
      expect(expected).not.toEqual([]);
      expect(rowsOf(search, [pattern], options)).toEqual([expected]);
    }
  },
);

test('a byte that is not UTF-8 is a letter of its own', () => {
  const search = searcher(Uint8Array.of(0x61, 0xff, 0x62, 0xc3, 0xa9, 0x63));
  expect(search.locate('axbxc', { mismatches: 2 })).toMatchObject([{ start: 0, end: 6, distance: 2 }]);
  expect(search.count(Uint8Array.of(0xa9, 0x63), { mismatches: 0 })).toBe(0);
});

describe('work', () => {
  const text = randomText(200_000);
  const shard = shardOf(BdIndex.build(text, { alphabet: 'dna', minLength: 24 }));
  const run = (patterns, options, maxRows = Infinity, fit = (search) => search) => {
    const search = fit(checkApproximateOptions(options, shard.parameters));
    const pass = new ApproximatePass(startKernel(new Heap()), shard, packStrings(patterns), search);
    return { ...pass.run(maxRows), steps: pass.steps };
  };
  const cut = (length) => Array.from({ length: 100 }, (_, i) => text.slice(1000 * i, 1000 * i + length));

  test.each([
    [100, 'edits', 1e3],
    [60, 'edits', 2e3],
    [20, 'mismatches', 2e3],
  ])('for a pattern of %i letters with 3 %s is far less than the text', (length, kind, most) => {
    const { counts, steps } = run(cut(length), { [kind]: 3 });
    expect(Math.min(...counts)).toBe(1);
    expect(steps / 100).toBeLessThan(most);
  });

  test.each([
    [{}, 150, 20_000, 192],
    [{}, 150, 5000, 96],
    [{}, 250, 20_000, 96],
    [{ threads: 8 }, 150, 20_000, 96],
    [{ alphabet: 'protein' }, 150, 20_000, 96],
  ])('with %j, %i letters and %i patterns, seeds start at %i letters', (more, length, count, shortest) => {
    const offsets = Uint32Array.from({ length: count + 1 }, (_, i) => i * length);
    const fit = (search) =>
      tuneForBatch(search, offsets, { alphabet: 'dna', letters: 2e7, threads: 1, ...more });
    expect(minSeededLength(fit(checkApproximateOptions({ edits: 3 }, shard.parameters)), 24)).toBe(shortest);
    const [fitted, plain] = [fit, undefined].map((own) => ({
      ...run(cut(length), { edits: 3 }, Infinity, own),
      steps: 0,
    }));
    expect(fitted).toEqual(plain);
  });

  test('is cut into smaller passes where memory is short', () => {
    const patterns = Array(6)
      .fill(text)
      .map((letters) => Buffer.concat(Array(5).fill(letters)));
    const taken = (budget) =>
      run(patterns, { mismatches: 1 }, Infinity, (search) =>
        tuneForBatch(search, new Uint32Array(1), { alphabet: 'dna', letters: text.length, budget }),
      ).counts.length;
    expect([taken(Infinity), taken(0)]).toEqual([6, 5]);
  });

  test('ends with the pattern that brings enough rows', () => {
    const { counts, start } = run(cut(4), { mismatches: 1 }, 30_000);
    expect([counts.length, start.length]).toEqual([2, counts[0] + counts[1]]);
  });
});

test.each([
  [{ mismatches: 1, edits: 1 }, /not both/],
  [{ edits: 1, exactEnd: 3 }, /exactEnd works only with `mismatches`/],
  [{ mismatches: 1001 }, /from 0 to 1000/],
  [{ edits: 0.5 }, /whole number/],
  [{ degenerate: true }, /holds text/],
  [{ circular: 'yes' }, /circular must be/],
])('%j is refused', (options, message) => {
  expect(() => searcher('abc').locate('abc', options)).toThrow(codedError('BAD_ARGUMENT', message));
});

test('the exact index does not pass over options for errors', () => {
  expect(() => BdIndex.build('abc').locate('abc', { mismatches: 1 })).toThrow(
    codedError('BAD_ARGUMENT', /ApproximateIndex/),
  );
});
