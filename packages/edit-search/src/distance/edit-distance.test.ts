import { packStrings } from '@bd-anchors/core-strings';
import {
  bytes,
  checkProperty,
  codedError,
  costOfCigar,
  distanceByTable,
  mutate,
  seededRandom,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { align, editDistance } from '../index';
import { HeldStrings } from '../nearest/store/held-strings';
import { StringStore } from '../nearest/store/string-store';
import { Workspace } from './workspace';

function storeOf(strings, alphabet) {
  const [{ letters, offsets }, workspace] = [packStrings(strings), new Workspace()];
  return new StringStore(new HeldStrings(workspace, workspace.heap.store(letters), offsets, alphabet));
}

const lengths = fc.oneof(fc.nat(5), fc.constantFrom(63, 64, 65, 127, 128, 129), fc.nat(700));

/** Three strings: two are the first with edits, and perhaps with a long stretch moved or cut. */
const families = fc
  .tuple(lengths, fc.constantFrom('a', 'ab', 'ACGT', 'abcdefghijklmnopqrst', 'a\0é語😀'), fc.nat())
  .map(([length, alphabet, seed]) => {
    const [letters, random] = [[...alphabet], seededRandom(seed)];
    const first = Array.from({ length }, () => letters[random(letters.length)]);
    const relative = () => {
      const edited = mutate(first, random(1 + [3, length >> 3, length][random(3)]), letters, random);
      if (random(3) === 0)
        edited.splice(random(length), 0, ...edited.splice(random(length), random(200)).slice(random(200)));
      return edited;
    };
    return random(2) ? [first, relative(), relative()] : [relative(), first, relative()];
  });

test.each([
  ['kitten', 'sitting', {}, 3],
  ['', 'abc', {}, 3],
  ['naïve 😀', 'naive 😁', {}, 2],
  ['ACGU', 'acgt', { alphabet: 'dna' }, 0],
  ['ACGU', 'acgt', { alphabet: 'protein' }, 1],
  ['ACGU', 'acgt', {}, 4],
  [Uint8Array.of(0xe9), 'é', {}, 1],
  [Uint8Array.of(0xe2, 0x82), Uint8Array.of(0xe2, 0x83), {}, 1],
  [Uint8Array.of(0xc0, 0x80), '\0', {}, 2],
])('%j to %j with %j', (a, b, options, distance) => {
  expect(editDistance(a, b, options)).toBe(distance);
});

test('the distance equals that of the table, just below, at and above its bound', () =>
  checkProperty(800, [families], ([a, b]) => {
    const distance = distanceByTable(a, b);
    const bounded = (maxDistance) => editDistance(a.join(''), bytes(b.join('')), { maxDistance });
    expect([undefined, distance, distance + 1].map(bounded)).toEqual([distance, distance, distance]);
    if (distance > 0) expect(bounded(distance - 1)).toBe(Infinity);
  }));

test('an alignment is valid and optimal', () =>
  checkProperty(400, [families], ([a, b]) => {
    const { distance, cigar } = align(a.join(''), b.join(''));
    expect([distance, costOfCigar(cigar, a, b)]).toEqual(Array(2).fill(distanceByTable(a, b)));
  }));

test('an alignment is written as a CIGAR string', () => {
  expect(align('abcdefg', 'xbcefgh')).toEqual({ distance: 3, cigar: '1X2=1I3=1D' });
  expect(align('abc', 'xyz', { maxDistance: 2 })).toBeUndefined();
});

test('two strings share a run without harm, and every bound is one', () =>
  checkProperty(800, [families, fc.nat()], ([query, ...strings], seed) => {
    const random = seededRandom(seed);
    const [queryBytes, a, b] = [query, ...strings].map((letters) => bytes(letters.join('')));
    const store = storeOf([a, b], 'text');
    store.strings.prepareBounds();
    const distances = strings.map((letters) => distanceByTable(query, letters));
    const bounds = distances.map((distance) => distance + [-1, 0, 1, 99, -distance >> 1][random(5)]);
    const places = ({ length }) => Array.from({ length: 3 }, () => random(length + 1)).sort((x, y) => x - y);
    const [from, to] = [places(queryBytes), places(a)];
    store.compare(queryBytes, false, (comparison) => {
      expect(comparison.gramBound(0)).toBeLessThanOrEqual(distances[0]);
      expect(comparison.lowerBound(0)).toBeLessThanOrEqual(distances[0]);
      expect(
        comparison.upperBound(
          0,
          from.map((place, i) => [place, to[i]]),
        ),
      ).toBeGreaterThanOrEqual(distances[0]);
      expect(comparison.upperBound(0, [])).toBe(distances[0]);
      expect(comparison.distances(0, bounds[0], 1, bounds[1])).toEqual(
        distances.map((distance, i) => (distance <= bounds[i] ? distance : -1)),
      );
    });
  }));

test('counts past what a census holds still give a lower bound', () => {
  const store = storeOf(['a'.repeat(65_535) + 'b'], 'dna');
  store.strings.prepareBounds();
  expect(store.compare(bytes('a'.repeat(65_536)), false, (comparison) => comparison.lowerBound(0))).toBe(1);
});

test('a negative bound is refused', () => {
  expect(() => editDistance('a', 'b', { maxDistance: -1 })).toThrow(
    codedError('BAD_ARGUMENT', /maxDistance/),
  );
});
