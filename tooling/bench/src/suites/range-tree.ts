import { seededRandom } from '@bd-anchors/oracles/texts';
import { RangeTree, type Rectangle } from '@bd-anchors/range-tree';
import Flatbush from 'flatbush';
import KDBush from 'kdbush';
import { median, repeat, timed } from '../measure';
import { checkSameList } from '../peers';
import { printTable } from '../report';
import type { Settings } from '../settings';

const POINTS = 1_000_000;
const SIDE = 2 ** 30;
const QUERIES = 1000;

/** Each side of a query, as a share of the plane's. */
const SHAPES = { 'small square': [0.003, 0.003], 'large square': [0.1, 0.1], 'thin strip': [0.00001, 0.9] };

interface Contender {
  bytes: number;
  report(box: Rectangle): number[];
  count?(box: Rectangle): number;
}

const BUILDERS: Record<string, (xs: Int32Array, ys: Int32Array) => Contender> = {
  'range-tree': (xs, ys) => {
    const tree = new RangeTree(xs, ys);
    return { bytes: tree.byteLength, report: (box) => tree.report(box), count: (box) => tree.count(box) };
  },
  kdbush: (xs, ys) => {
    const tree = new KDBush(POINTS, 64, Int32Array);
    xs.forEach((x, i) => tree.add(x, ys[i]));
    tree.finish();
    return {
      bytes: tree.data.byteLength,
      report: (box) => tree.range(box.xStart, box.yStart, box.xEnd - 1, box.yEnd - 1),
    };
  },
  flatbush: (xs, ys) => {
    const tree = new Flatbush(POINTS, 16, Int32Array);
    xs.forEach((x, i) => tree.add(x, ys[i]));
    tree.finish();
    return {
      bytes: tree.data.byteLength,
      report: (box) => tree.search(box.xStart, box.yStart, box.xEnd - 1, box.yEnd - 1),
    };
  },
};

export function rangeTree({ rounds }: Settings): void {
  const random = seededRandom(1);
  const [xs, ys] = repeat(2, () => new Int32Array(POINTS).map(() => random(SIDE)));
  const queries = Object.values(SHAPES).map((shares) => {
    const [width, height] = shares.map((share) => Math.round(share * SIDE));
    return repeat(QUERIES, (): Rectangle => {
      const [xStart, yStart] = [random(SIDE - width), random(SIDE - height)];
      return { xStart, xEnd: xStart + width, yStart, yEnd: yStart + height };
    });
  });
  const micros = (boxes: Rectangle[], query: (box: Rectangle) => unknown): number =>
    (1e6 * median(repeat(rounds, () => timed(() => boxes.forEach((box) => query(box))).seconds))) / QUERIES;
  let expected: string[] | undefined;
  const rows = Object.entries(BUILDERS).map(([name, build]) => {
    const { seconds, result } = timed(() => build(xs, ys));
    const { bytes, report, count = (box) => report(box).length } = result;
    const answers = queries
      .flat()
      .map((box) => `${count(box)} ${report(box).reduce((sum, point) => sum + point, 0)}`);
    checkSameList(name, answers, (expected ??= answers));
    const reports = Object.keys(SHAPES).map(
      (shape, i) => [`${shape}, µs`, micros(queries[i], report)] as const,
    );
    return {
      index: name,
      'build, s': seconds,
      'bytes a point': bytes / POINTS,
      ...Object.fromEntries(reports),
      'counting the large, µs': micros(queries[1], count),
    };
  });
  printTable('A million uniform points: reporting about 9, 10,000 and 9 of them', rows);
}
