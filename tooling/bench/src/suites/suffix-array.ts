import { corpusFile } from '../corpus';
import { median, repeat } from '../measure';
import { checkSameList, runLocatePeer } from '../peers';
import { printTable } from '../report';
import { runJob } from '../run-job';
import type { Settings } from '../settings';

export function fullSuffixArray({ texts, rounds }: Settings): void {
  const rows = texts.map((name) => {
    const runs = repeat(rounds, () => ({
      peer: runLocatePeer('sa', corpusFile(name), []),
      ours: runJob('suffixArray', corpusFile(name)),
    }));
    checkSameList(name, [runs[0].ours.orderHash], [runs[0].peer.orderHash]);
    const ours = median(runs.map((run) => run.ours.seconds));
    const peer = median(runs.map((run) => run.peer.buildSeconds));
    return { text: name, 'ours, s': ours, 'libdivsufsort, s': peer, 'ours ÷ peer': ours / peer };
  });
  printTable('Full suffix array', rows);
}
