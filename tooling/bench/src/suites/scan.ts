import { writeFileSync } from 'node:fs';
import { SCHEMES } from '@bd-anchors/anchors';
import { minimizers } from '@bd-anchors/minimizers';
import { HARD_TEXTS, randomText } from '@bd-anchors/oracles/texts';
import { corpusFile, readCorpus } from '../corpus';
import { median, positionSum, repeat } from '../measure';
import { workFile } from '../paths';
import { checkSameHits, runMinimizerPeer } from '../peers';
import { printTable } from '../report';
import { runJob } from '../run-job';
import type { Settings } from '../settings';

/** As many letters as the randomized scheme hashes. */
const K = 16;
const HARD_LETTERS = 10e6;

function againstMinimizer({ texts, lengths, rounds }: Settings): void {
  const rows = texts.flatMap((name) =>
    lengths.map((minLength) => {
      const [text, w] = [readCorpus(name), minLength - K + 1];
      const runs = repeat(rounds, () => ({
        peer: runMinimizerPeer(corpusFile(name), w, K),
        ours: runJob('scan', corpusFile(name), minLength),
      }));
      const picks = minimizers(text, { w, k: K, scheme: 'winnowing' });
      checkSameHits(name, { hits: picks.length, positionSum: positionSum(picks) }, runs[0].peer);
      const peer = median(runs.map((run) => run.peer.seconds));
      const nanos = SCHEMES.map(
        (scheme) => [scheme, (1e9 * median(runs.map(({ ours }) => ours[scheme]))) / text.length] as const,
      );
      return { text: name, ℓ: minLength, peer: (1e9 * peer) / text.length, ...Object.fromEntries(nanos) };
    }),
  );
  printTable('Anchor scan beside a scalar C minimizer, in ns a letter', rows);
}

function onHardTexts({ lengths, rounds }: Settings): void {
  const secondsOn = (text: Uint8Array, minLength: number): number[] => {
    writeFileSync(workFile('hard.txt'), text);
    const runs = repeat(rounds, () => runJob('scan', workFile('hard.txt'), minLength));
    return SCHEMES.map((scheme) => median(runs.map((run) => run[scheme])));
  };
  const rows = lengths.flatMap((minLength) => {
    const random = secondsOn(randomText(HARD_LETTERS), minLength);
    return (['one letter', 'short period', 'Fibonacci'] as const).map((name) => {
      const ratios = secondsOn(HARD_TEXTS[name](HARD_LETTERS), minLength).map(
        (seconds, i) => [SCHEMES[i], seconds / random[i]] as const,
      );
      return { text: name, ℓ: minLength, ...Object.fromEntries(ratios) };
    });
  });
  printTable('Anchor scan of repetitive texts, as a multiple of the time on random DNA', rows);
}

export function scan(settings: Settings): void {
  againstMinimizer(settings);
  onHardTexts(settings);
}
