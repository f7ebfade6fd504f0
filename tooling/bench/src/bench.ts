import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { checkChoice, checkInteger } from '@bd-anchors/core-strings/internal';
import { TEXTS } from './corpus';
import type { Settings } from './settings';
import { amplicons, guides } from './suites/assays';
import { cliffs } from './suites/cliffs';
import { cluster } from './suites/cluster';
import { againstBwa, startUp } from './suites/commands';
import { withErrors } from './suites/errors';
import { fileToFile, fromText } from './suites/file-to-file';
import { genome } from './suites/genome';
import { hardTexts } from './suites/hard-texts';
import { hosted } from './suites/hosted';
import { human, largeCorpus } from './suites/large';
import { againstMummer } from './suites/match';
import { memory } from './suites/memory';
import { againstEdlibScan, dictionaryGrowth } from './suites/nearest';
import { pairwise } from './suites/pairwise';
import { paper } from './suites/paper';
import { rangeTree } from './suites/range-tree';
import { againstSeqkit, smallFiles } from './suites/read';
import { realQueries } from './suites/real-queries';
import { largeDedup, repeats } from './suites/repeats';
import { scale } from './suites/scale';
import { scan } from './suites/scan';
import { againstFmIndex, againstSuffixArray } from './suites/search';
import { server, soak } from './suites/server';
import { strategies } from './suites/strategies';
import { fullSuffixArray } from './suites/suffix-array';
import { threads } from './suites/threads';

const SUITES: Record<string, (settings: Settings) => void | Promise<void>> = {
  search: againstSuffixArray,
  fm: againstFmIndex,
  errors: withErrors,
  amplicons,
  guides,
  files: fileToFile,
  texts: fromText,
  memory,
  repeats,
  scan,
  sa: fullSuffixArray,
  bwa: againstBwa,
  start: startUp,
  genome,
  hard: hardTexts,
  cliffs,
  strategies,
  paper,
  range: rangeTree,
  match: againstMummer,
  nearest: againstEdlibScan,
  queries: realQueries,
  growth: dictionaryGrowth,
  pairwise,
  read: againstSeqkit,
  folder: smallFiles,
  scale,
  threads,
  hosted,
  server,
  soak,
  cluster,
  human,
  corpus: largeCorpus,
  dedup: largeDedup,
};

/** These write gigabytes, and run only when they are named. */
const ON_REQUEST = ['human', 'corpus', 'dedup'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    texts: { type: 'string', default: TEXTS.join() },
    lengths: { type: 'string', default: '64,256,1024' },
    rounds: { type: 'string', default: '3' },
    before: { type: 'string' },
  },
});
const settings: Settings = {
  texts: values.texts.split(',').map((text) => checkChoice('a text', text, TEXTS)),
  lengths: values.lengths.split(',').map((length) => checkInteger('a length', Number(length), 1)),
  rounds: checkInteger('rounds', Number(values.rounds), 1),
  before: values.before,
};
const names = Object.keys(SUITES);
const chosen =
  positionals.length > 0
    ? positionals.map((name) => checkChoice('a suite', name, names))
    : names.filter((name) => !ON_REQUEST.includes(name));

// Node would read these at each start, which only our side would pay for.
delete process.env.NODE_EXTRA_CA_CERTS;
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}, ${settings.rounds} rounds`);
for (const name of chosen) await SUITES[name](settings);
