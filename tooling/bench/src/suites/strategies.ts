import { BdIndex } from '@bd-anchors/bd-index';
import { packStrings } from '@bd-anchors/core-strings';
import { alphabetOf, readCorpus } from '../corpus';
import { locateAll } from '../jobs';
import { median, repeat } from '../measure';
import { cutPatterns } from '../patterns';
import { checkSameHits } from '../peers';
import { printTable } from '../report';
import type { Settings } from '../settings';

const STRATEGIES = ['auto', 'range', 'verify'] as const;
const PATTERNS = 20_000;

export function strategies({ texts, lengths, rounds }: Settings): void {
  const rows = texts.flatMap((name) => {
    const text = readCorpus(name);
    return lengths.map((minLength) => {
      const index = BdIndex.build(text, { minLength, alphabet: alphabetOf(name) });
      const patterns = packStrings(cutPatterns(text, minLength, PATTERNS, 1));
      // The first round builds the range tree and warms the cache, for all strategies alike.
      const runs = repeat(3 * rounds + 1, () =>
        STRATEGIES.map((strategy) => locateAll(index, patterns, { strategy })),
      ).slice(1);
      runs[0].forEach((search) => checkSameHits(`${name}, ℓ = ${minLength}`, search, runs[0][0]));
      const [auto, range, verify] = STRATEGIES.map(
        (_, i) => (1e6 * median(runs.map((run) => run[i].seconds))) / PATTERNS,
      );
      return {
        text: name,
        ℓ: minLength,
        auto,
        'range (v1)': range,
        'verify (v2)': verify,
        'auto ÷ the better': auto / Math.min(range, verify),
      };
    });
  });
  printTable('Strategies: µs to locate a pattern', rows);
}
