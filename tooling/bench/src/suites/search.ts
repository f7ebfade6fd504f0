import { lineCharts } from '@bd-anchors/cli/chart';
import { run } from '@bd-anchors/oracles/processes';
import { alphabetOf, corpusFile, readCorpus, type TextName } from '../corpus';
import { geometricMean, measureBda, median, repeat } from '../measure';
import { saveChart, workFile } from '../paths';
import { cutPatterns, writeLines } from '../patterns';
import { checkSameHits, type IndexRun, runLocatePeer } from '../peers';
import { printTable, type Row } from '../report';
import { runJob } from '../run-job';
import type { Settings } from '../settings';

const patternsOf = (length: number): number => (length > 256 ? 50_000 : 200_000);
/** The FM-index takes microseconds for each hit, so it gets fewer patterns. */
const FM_PATTERNS = 5_000;
const FM_LENGTH = 256;

/** The name of each kind of search, and the ending of its pattern files. Those of `absent` have a letter changed. */
const SEARCHES = { count: 'count', locate: 'locate', collect: 'collect', sorted: 'sorted', absent: 'locate' };
const KINDS = Object.keys(SEARCHES);

/** Every timed search has patterns of its own, and follows an untimed one of its kind. */
function writeSearches(text: Uint8Array, length: number): string[] {
  return Object.entries(SEARCHES).flatMap(([kind, ending], i) =>
    [0, 1].map((turn) =>
      writeLines(
        `${length}.${kind}${turn}.${ending}`,
        cutPatterns(text, length, patternsOf(length), 2 * i + turn, kind === 'absent'),
      ),
    ),
  );
}

function micros(runs: IndexRun[], kind: string, length: number): number {
  return (
    (1e6 * median(runs.map(({ searches }) => searches[2 * KINDS.indexOf(kind) + 1].seconds))) /
    patternsOf(length)
  );
}

function compareOnText(name: TextName, { lengths, rounds }: Settings): { build: Row; search: Row }[] {
  const text = readCorpus(name);
  const files = lengths.map((length) => writeSearches(text, length));
  // The system would otherwise write those out during the searches.
  run('sync', []);
  const runs = repeat(rounds, () => ({
    peer: runLocatePeer('sa', corpusFile(name), files.flat()),
    ours: lengths.map((minLength, i) => {
      const options = ['--alphabet', alphabetOf(name), '--format', 'text', '-l', `${minLength}`, '-t', '1'];
      return {
        ...runJob('index', corpusFile(name), { minLength, alphabet: alphabetOf(name) }, files[i]),
        command: measureBda(['index', corpusFile(name), ...options, '-o', workFile('search.bda')]).seconds,
      };
    }),
  }));
  return lengths.map((length, i) => {
    const ours = runs.map((run) => run.ours[i]);
    const peer = runs.map((run) => ({ ...run.peer, searches: run.peer.searches.slice(i * files[0].length) }));
    ours.forEach(({ searches }, round) =>
      searches.forEach((search, kind) =>
        checkSameHits(`${name}, ℓ = ${length}`, search, peer[round].searches[kind]),
      ),
    );
    const [build, peerBuild] = [ours, peer].map((side) =>
      median(side.map(({ buildSeconds }) => buildSeconds)),
    );
    const { anchors, indexBytes, searches } = ours[0];
    return {
      build: {
        text: name,
        ℓ: length,
        anchors,
        'bytes a letter': indexBytes / text.length,
        'build, s': build,
        'peer, s': peerBuild,
        'times faster': peerBuild / build,
        '`bda index`, times faster': peerBuild / median(ours.map(({ command }) => command)),
      },
      search: {
        text: name,
        ℓ: length,
        'hits a pattern': searches[1].hits / patternsOf(length),
        'count, µs': micros(ours, 'count', length),
        'locate, µs': micros(ours, 'locate', length),
        ...Object.fromEntries(
          KINDS.map((kind) => [kind, micros(peer, kind, length) / micros(ours, kind, length)]),
        ),
      },
    };
  });
}

export function againstSuffixArray(settings: Settings): void {
  const rows = settings.texts.flatMap((name) => compareOnText(name, settings));
  printTable(
    'Build, against libdivsufsort',
    rows.map(({ build }) => build),
  );
  printTable(
    'Search, and times faster than the tuned suffix array',
    rows.map(({ search }) => search),
  );
  const means = settings.lengths.map((length) => {
    const own = rows.filter(({ search }) => search.ℓ === length);
    const mean = (kind: string): number => geometricMean(own.map(({ search }) => Number(search[kind])));
    return { ℓ: length, ...Object.fromEntries(KINDS.map((kind) => [kind, mean(kind)])) };
  });
  printTable('Geometric means over the texts', means);
  const panels = (['build', 'search'] as const).map((kind) => ({
    title: kind === 'build' ? 'Build' : 'Locate, in batches',
    series: [
      ...settings.texts.map((name) => ({
        name,
        points: rows
          .map((row) => row[kind])
          .filter(({ text }) => text === name)
          .map((row): [number, number] => [Number(row.ℓ), Number(row['times faster'] ?? row.locate)]),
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
    const warm = writeLines('warm.locate', cutPatterns(text, FM_LENGTH, patternsOf(FM_LENGTH), 0));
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
