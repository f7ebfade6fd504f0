import { lineCharts } from '@bd-anchors/cli/chart';
import { alphabetOf, corpusFile, readCorpus, type TextName } from '../corpus';
import { geometricMean, median, repeat } from '../measure';
import { saveChart } from '../paths';
import { cutPatterns, writeLines } from '../patterns';
import { checkSameHits, type IndexRun, runLocatePeer } from '../peers';
import { figure, printTable, type Row } from '../report';
import { runJob } from '../run-job';
import type { Settings } from '../settings';

const PATTERNS = 50_000;
/** The FM-index takes microseconds for each hit, so it gets fewer patterns. */
const FM_PATTERNS = 5_000;
const FM_LENGTH = 256;

/** Every timed search has patterns of its own, and follows an untimed one of its kind. */
const SEARCHES = ['warm.locate', 'present.locate', 'absent.locate', 'warm.count', 'present.count'];

function writeSearches(text: Uint8Array, length: number): string[] {
  return SEARCHES.map((kind, seed) =>
    writeLines(`${length}.${kind}`, cutPatterns(text, length, PATTERNS, seed, kind.startsWith('absent'))),
  );
}

function summarise(runs: IndexRun[]): Record<'build' | 'locate' | 'absent' | 'count', number> {
  const micros = (kind: string): number =>
    (1e6 * median(runs.map(({ searches }) => searches[SEARCHES.indexOf(kind)].seconds))) / PATTERNS;
  const build = median(runs.map(({ buildSeconds }) => buildSeconds));
  return {
    build,
    locate: micros('present.locate'),
    absent: micros('absent.locate'),
    count: micros('present.count'),
  };
}

function compareOnText(name: TextName, { lengths, rounds }: Settings): { build: Row; search: Row }[] {
  const text = readCorpus(name);
  const files = lengths.map((length) => writeSearches(text, length));
  const runs = repeat(rounds, () => ({
    peer: runLocatePeer('sa', corpusFile(name), files.flat()),
    ours: lengths.map((minLength, i) =>
      runJob('index', corpusFile(name), { minLength, alphabet: alphabetOf(name) }, files[i]),
    ),
  }));
  return lengths.map((length, i) => {
    const ourRuns = runs.map(({ ours }) => ours[i]);
    const peerRuns = runs.map(({ peer }) => ({
      ...peer,
      searches: peer.searches.slice(i * SEARCHES.length),
    }));
    ourRuns.forEach(({ searches }, round) =>
      searches.forEach((search, kind) =>
        checkSameHits(`${name}, ℓ = ${length}`, search, peerRuns[round].searches[kind]),
      ),
    );
    const [ours, peer] = [summarise(ourRuns), summarise(peerRuns)];
    const { anchors, indexBytes, searches } = ourRuns[0];
    return {
      build: {
        text: name,
        ℓ: length,
        anchors,
        'bytes a letter': indexBytes / text.length,
        'build, s': ours.build,
        'peer, s': peer.build,
        'times faster': peer.build / ours.build,
      },
      search: {
        text: name,
        ℓ: length,
        'hits a pattern': searches[1].hits / PATTERNS,
        'locate, µs': ours.locate,
        'peer, µs': peer.locate,
        'times faster': peer.locate / ours.locate,
        'one letter changed, µs': ours.absent,
        'count, µs': ours.count,
        'count, times faster': peer.count / ours.count,
      },
    };
  });
}

export function againstSuffixArray(settings: Settings): void {
  const rows = settings.texts.flatMap((name) => compareOnText(name, settings));
  printTable(
    'Build, against the libdivsufsort suffix array',
    rows.map(({ build }) => build),
  );
  printTable(
    'Search, against the libdivsufsort suffix array',
    rows.map(({ search }) => search),
  );
  const mean = geometricMean(rows.map(({ search }) => Number(search['times faster'])));
  console.log(`\nGeometric mean of the locate ratios: ${figure(mean)}`);
  const panels = (['build', 'search'] as const).map((kind) => ({
    title: kind === 'build' ? 'Build' : 'Locate, in batches',
    series: [
      ...settings.texts.map((name) => ({
        name,
        points: rows
          .map((row) => row[kind])
          .filter(({ text }) => text === name)
          .map((row): [number, number] => [Number(row.ℓ), Number(row['times faster'])]),
      })),
      {
        name: 'suffix array',
        isGuide: true,
        points: settings.lengths.map((length): [number, number] => [length, 1]),
      },
    ],
  }));
  saveChart('speed.svg', lineCharts(panels, { x: 'ℓ', y: 'times faster than the suffix array' }));
}

export function againstFmIndex({ texts }: Settings): void {
  const rows = texts.map((name) => {
    const text = readCorpus(name);
    const warm = writeLines('warm.locate', cutPatterns(text, FM_LENGTH, PATTERNS, 0));
    const patterns = writeLines('present.locate', cutPatterns(text, FM_LENGTH, FM_PATTERNS, 1));
    const peer = runLocatePeer('fm', corpusFile(name), [patterns]);
    const ours = runJob('index', corpusFile(name), { minLength: FM_LENGTH, alphabet: alphabetOf(name) }, [
      warm,
      patterns,
    ]);
    checkSameHits(name, ours.searches[1], peer.searches[0]);
    return {
      text: name,
      'peer, MB': peer.indexBytes / 1e6,
      'build, times faster': peer.buildSeconds / ours.buildSeconds,
      'locate, µs': (1e6 * ours.searches[1].seconds) / FM_PATTERNS,
      'peer, µs': (1e6 * peer.searches[0].seconds) / FM_PATTERNS,
      'times faster': peer.searches[0].seconds / ours.searches[1].seconds,
    };
  });
  printTable(`Against the sdsl FM-index, ℓ = ${FM_LENGTH}`, rows);
}
