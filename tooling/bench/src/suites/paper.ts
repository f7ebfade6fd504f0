// The paper's experiments on density, query time and memory.
import { anchorDensity } from '@bd-anchors/anchors';
import { hashedLettersFor } from '@bd-anchors/anchors/internal';
import { BdIndex, MinimizerIndex } from '@bd-anchors/bd-index';
import { shardOf } from '@bd-anchors/bd-index/internal';
import { lineCharts } from '@bd-anchors/cli/chart';
import { packStrings } from '@bd-anchors/core-strings';
import { minimizerDensity } from '@bd-anchors/minimizers';
import { readCorpus } from '../corpus';
import { locateAll } from '../jobs';
import { median, repeat } from '../measure';
import { saveChart } from '../paths';
import { cutPatterns } from '../patterns';
import { checkSameHits } from '../peers';
import { printTable } from '../report';
import type { Settings } from '../settings';

const LETTERS = 8_000_000;
const PATTERNS = 10_000;
const LENGTHS = [32, 64, 128, 256, 512, 1024];
/** The length at which w is varied. */
const FIXED_LENGTH = 64;

/** For one text, each series' value at each x. */
type Curves = { x: number; values: Record<string, number> }[];

function windowShape(
  minLength: number,
  w = minLength - hashedLettersFor(minLength) + 1,
): { w: number; k: number } {
  return { w, k: minLength - w + 1 };
}

function anchorDensities(text: Uint8Array, minLength: number): Record<string, number> {
  const schemes = ['plain', 'reduced', 'randomized'] as const;
  return Object.fromEntries(schemes.map((scheme) => [scheme, anchorDensity(text, { minLength, scheme })]));
}

function minimizerDensities(text: Uint8Array, minLength: number, w?: number): Record<string, number> {
  const [STD, WIN] = (['minimizer-hash', 'winnowing'] as const).map((scheme) =>
    minimizerDensity(text, { ...windowShape(minLength, w), scheme }),
  );
  return { STD, WIN, '1/ℓ': 1 / minLength, '2/ℓ': 2 / minLength };
}

/** v1 and v2 sample plain anchors, as in the paper. */
function compareIndexes(
  text: Uint8Array,
  minLength: number,
  rounds: number,
): Record<'micros' | 'bytes', Record<string, number>> {
  const plain = BdIndex.build(text, { minLength, scheme: 'plain' });
  const contenders = [
    ['v1', plain, 'range'],
    ['v2', plain, 'verify'],
    ['our default', BdIndex.build(text, { minLength }), 'auto'],
    ['GR, small k', MinimizerIndex.build(text, windowShape(minLength)), 'verify'],
    ['GR, w = ℓ/2', MinimizerIndex.build(text, windowShape(minLength, minLength / 2)), 'verify'],
  ] as const;
  const patterns = packStrings(cutPatterns(text, minLength, PATTERNS, 1));
  const runs = repeat(rounds + 1, () =>
    contenders.map(([, index, strategy]) => locateAll(index, patterns, { strategy })),
  ).slice(1);
  runs[0].forEach((search, i) => checkSameHits(contenders[i][0], search, runs[0][0]));
  const figures = { micros: {} as Record<string, number>, bytes: {} as Record<string, number> };
  contenders.forEach(([name, index], i) => {
    figures.micros[name] = (1e6 * median(runs.map((run) => run[i].seconds))) / PATTERNS;
    figures.bytes[name] =
      (index.info.indexBytes + (name === 'v1' ? shardOf(index).lookup().treeBytes : 0)) / text.length;
  });
  return figures;
}

function publish(
  file: string,
  axes: { x: string; y: string },
  byText: [string, Curves][],
  shownAt: number,
): void {
  const panels = byText.map(([title, curves]) => ({
    title,
    series: Object.keys(curves[0].values).map((name) => ({
      name,
      isGuide: name.endsWith('/ℓ'),
      points: curves.map(({ x, values }): [number, number] => [x, values[name]]),
    })),
  }));
  saveChart(file, lineCharts(panels, axes));
  const rows = byText.map(([text, curves]) => ({ text, ...curves.find(({ x }) => x === shownAt)?.values }));
  printTable(`docs/charts/${file}: ${axes.y}, at ${axes.x} = ${shownAt}`, rows);
}

export function paper({ texts, rounds }: Settings): void {
  const results = texts.map((name) => {
    const text = readCorpus(name).subarray(0, LETTERS);
    const fixed = anchorDensities(text, FIXED_LENGTH);
    const indexes = LENGTHS.map((x) => ({ x, ...compareIndexes(text, x, rounds) }));
    return {
      name,
      byLength: LENGTHS.map((x) => ({
        x,
        values: { ...anchorDensities(text, x), ...minimizerDensities(text, x) },
      })),
      byW: [4, 8, 16, 32, 48, 61].map((x) => ({
        x,
        values: { ...fixed, ...minimizerDensities(text, FIXED_LENGTH, x) },
      })),
      time: indexes.map(({ x, micros }) => ({ x, values: micros })),
      memory: indexes.map(({ x, bytes }) => ({ x, values: bytes })),
    };
  });
  const curves = (kind: 'byLength' | 'byW' | 'time' | 'memory'): [string, Curves][] =>
    results.map((result) => [result.name, result[kind]]);
  publish('density.svg', { x: 'ℓ', y: 'samples a letter' }, curves('byLength'), 256);
  publish('density-by-w.svg', { x: `w (ℓ = ${FIXED_LENGTH})`, y: 'samples a letter' }, curves('byW'), 8);
  publish('query-time.svg', { x: 'ℓ', y: 'µs a pattern' }, curves('time'), 256);
  publish('memory.svg', { x: 'ℓ', y: 'index bytes a letter' }, curves('memory'), 256);
}
