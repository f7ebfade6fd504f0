import { checkProperty } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { alignAffine } from './affine-alignment';

/** The score of columns such as `==XID`, or nothing if they are no alignment of the two. */
function scoreOf(columns, a, b) {
  let [i, j, score] = [0, 0, 0];
  for (const [at, column] of [...columns].entries()) {
    const isAtEnd = column === 'I' ? j === 0 || j === b.length : i === 0 || i === a.length;
    const shouldContinue = columns[at - 1] === column;
    if ('ID'.includes(column)) score -= isAtEnd ? (shouldContinue ? 1 : 2) : shouldContinue ? 2 : 20;
    else if ((a[i] === b[j]) !== (column === '=')) return undefined;
    else score += column === '=' ? 2 : -4;
    [i, j] = [i + Number(column !== 'D'), j + Number(column !== 'I')];
  }
  return i === a.length && j === b.length ? score : undefined;
}

function allAlignments(a, b) {
  if (a.length === 0 || b.length === 0) return ['I'.repeat(a.length) + 'D'.repeat(b.length)];
  return [
    ...allAlignments(a.slice(1), b.slice(1)).map((rest) => (a[0] === b[0] ? '=' : 'X') + rest),
    ...allAlignments(a.slice(1), b).map((rest) => `I${rest}`),
    ...allAlignments(a, b.slice(1)).map((rest) => `D${rest}`),
  ];
}

test('it is an alignment within any band, and the best of all within a wide one', () => {
  const strings = fc.uint32Array({ max: 1, maxLength: 6 });
  return checkProperty(150, [strings, strings, fc.nat(2)], (a, b, slack) => {
    const scoreWithin = (band) =>
      scoreOf(
        alignAffine(a, b, band)
          .map(([count, operation]) => operation.repeat(count))
          .join(''),
        a,
        b,
      );
    const best = Math.max(...allAlignments(a, b).map((columns) => scoreOf(columns, a, b)));
    expect(scoreWithin(6)).toBe(best);
    expect(scoreWithin(slack)).toBeLessThanOrEqual(best);
  });
});
