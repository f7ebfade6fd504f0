import { editDistance } from '@bd-anchors/edit-search';
import { mutate, randomText, seededRandom } from '@bd-anchors/oracles/texts';
import { distance as fastestLevenshtein } from 'fastest-levenshtein';
import { median, repeat, timed } from '../measure';
import { writeStrings } from '../patterns';
import { checkSameList, runNearestPeer } from '../peers';
import { printTable, type Row } from '../report';
import type { Settings } from '../settings';

const PAIRS: Record<number, number> = { 100: 20_000, 1000: 500, 10_000: 10 };

function compareOn(length: number, kind: 'a tenth edited' | 'unrelated', rounds: number): Row {
  const random = seededRandom(length);
  const fresh = (): string => Buffer.from(randomText(length, 'ACGT', random(2 ** 30))).toString();
  const first = repeat(PAIRS[length], fresh);
  const second = first.map((string) =>
    kind === 'unrelated' ? fresh() : mutate(string, length / 10, 'ACGT', random).join(''),
  );
  const files = [writeStrings('first', first), writeStrings('second', second)];
  const peer = repeat(rounds, () => runNearestPeer('pairs', ...files));
  const micros = (runs: { seconds: number }[]): number =>
    (1e6 * median(runs.map(({ seconds }) => seconds))) / first.length;
  const [ours, script] = [editDistance, fastestLevenshtein].map((distance) => {
    const runs = repeat(rounds, () => timed(() => first.map((string, i) => distance(string, second[i]))));
    checkSameList(`length ${length}`, runs[0].result, peer[0].distances);
    return micros(runs);
  });
  return {
    length,
    pair: kind,
    'ours, µs': ours,
    'edlib, µs': micros(peer),
    'fastest-levenshtein, µs': script,
  };
}

export function pairwise({ rounds }: Settings): void {
  const kinds = ['a tenth edited', 'unrelated'] as const;
  const rows = Object.keys(PAIRS).flatMap((length) =>
    kinds.map((kind) => compareOn(Number(length), kind, rounds)),
  );
  printTable('Edit distance of two DNA strings, with no bound', rows);
}
