// The table of commands, with the help, arguments, flags and examples of each.
import { Option } from 'commander';
import {
  ANCHOR_SCHEMES,
  buildFlags,
  each,
  group,
  inputFlags,
  loadFlag,
  maxMemoryFlag,
  MINIMIZER_SCHEMES,
  natsFlags,
  number,
  once,
  orderFlag,
  outputFlags,
  quietFlag,
  reduceFlag,
  resourceFlags,
  wholeNumber,
} from './flags/flags';

interface CommandSpec {
  /** The command's name. A subcommand has two words, such as `collections list`. */
  name: string;
  summary: string;
  /** Maps each argument to its description, or to its choices. */
  arguments: Record<string, string | string[]>;
  /** Omitted if the command's module exports `flags`, as it must when they come from a query's definition. */
  flags?: Option[];
  examples: string[];
  /** Commands are loaded when they run, which keeps `--help` and `--version` quick. */
  load: () => Promise<{ run: (...values: never[]) => Promise<void>; flags?: () => Option[] }>;
}

export async function commandFlags(spec: CommandSpec): Promise<Option[]> {
  return spec.flags ?? (await spec.load()).flags?.() ?? [];
}

const TARGET = {
  '<target>': 'a saved index or its URL, an input to index (- for standard input), or a --nats collection',
};
const INPUTS = {
  '<input...>':
    'sequence files, JSON, tables, Parquet or text, plain, gzip or zstd; folders; - for standard input',
};
const QUERIES = {
  '<queries...>': 'sequences, JSON, tables, Parquet or lines; folders; - for standard input',
};
const INDEX_FILE = { '<file>': 'a saved index or its URL' };

const LOAD_TO_COPY = 'disk copies pages in little memory; auto and memory load and check each shard';

function indexOutputFlag(): Option {
  return new Option('-o, --output <file>', 'the index file to write')
    .argParser(once)
    .makeOptionMandatory()
    .helpGroup('Output:');
}

export const GROUPS: Record<string, string> = {
  collections: "list, remove or prune a cluster's collections",
};

const SEARCH: CommandSpec[] = [
  {
    name: 'index',
    summary: 'build an index and save it',
    arguments: INPUTS,
    flags: [
      ...buildFlags(),
      new Option('--name <name>', 'with --nats, the collection to build instead of a file')
        .conflicts('output')
        .helpGroup('Cluster:'),
      ...inputFlags(),
      indexOutputFlag().makeOptionMandatory(false),
      quietFlag(),
    ],
    examples: ['index genome.fa.gz --min-length 256 -o genome.bda', 'index src/ --format text -o code.bda'],
    load: () => import('./commands/build-index'),
  },
  {
    name: 'locate',
    summary: 'list every occurrence of each pattern, exact or with errors (0-based, half-open)',
    arguments: TARGET,
    examples: [
      'locate genome.fa.gz -f probes.fa --mismatches 2 --output-format bed',
      'locate genome.bda -f reads.fq --edits 4 --best --output-format sam',
      'locate genome.fa -p GAGTCCGAGCAGAAGAAGAA --pam NGG --edits 3',
      'locate https://example.org/genome.bda -f probes.fa',
      'locate notes.txt -l 8 -p "bidirectional anchor"',
    ],
    load: () => import('./commands/locate'),
  },
  {
    name: 'count',
    summary: 'count the occurrences of each pattern, exact or with errors',
    arguments: TARGET,
    examples: [
      'count genome.fa.gz -p GAATTC --strand forward',
      'count genome.bda -f guides.fa --pam NGG --mismatches 3 --by-distance',
    ],
    load: () => import('./commands/count'),
  },
  {
    name: 'amplicons',
    summary: 'list the PCR products of each pair of primers',
    arguments: TARGET,
    examples: [
      'amplicons genome.fa.gz -f panel.csv --mismatches 2 --exact-end 3',
      'amplicons 16s.fa --forward GTGYCAGCMGCCGCGGTAA --reverse GGACTACNVGGGTWTCTAAT --output-format fasta',
      'amplicons genome.bda -f primers.bed --cross --summary',
    ],
    load: () => import('./commands/amplicons'),
  },
  {
    name: 'match',
    summary: 'list the passages that each query shares with the text (maximal exact matches)',
    arguments: { ...TARGET, ...QUERIES },
    examples: [
      'match corpus.jsonl test.jsonl --alphabet prose -l 50 --totals',
      'match genome.bda contigs.fa --min-length 300 --output-format paf',
      'match code.bda new.c --query-format text --summary',
    ],
    load: () => import('./commands/match'),
  },
  {
    name: 'repeats',
    summary: 'list the passages that occur more than once',
    arguments: TARGET,
    examples: ['repeats corpus.jsonl.gz -l 100', 'repeats genome.bda -l 500 --keep none --output-format bed'],
    load: () => import('./commands/repeats'),
  },
  {
    name: 'dedup',
    summary: 'write a corpus without its repeated passages, or without those of a test set',
    arguments: INPUTS,
    examples: [
      'dedup corpus/ -l 200 --cut-at line -o deduplicated/',
      'dedup pages.jsonl --field url --whole --removed dropped.jsonl -o unique.jsonl',
      'dedup train.jsonl --against test.jsonl --alphabet prose -l 50 --drop-above 0 -o clean.jsonl',
    ],
    load: () => import('./commands/dedup'),
  },
  {
    name: 'nearest',
    summary: 'list the K records nearest to each query under edit distance',
    arguments: {
      '<dictionary>': 'a saved index or its URL, or sequences, rows of a table or one string a line',
      ...QUERIES,
    },
    examples: [
      'nearest 16s.fa amplicons.fq -k 5 --align infix --strand both --identity',
      'nearest words.txt typos.txt --all --max-distance 2',
    ],
    load: () => import('./commands/nearest'),
  },
];

const INDEXES: CommandSpec[] = [
  {
    name: 'merge',
    summary: 'join saved indexes that have equal parameters, without sorting again',
    arguments: { '<file...>': 'saved indexes or their URLs, in the order that their records will have' },
    flags: [indexOutputFlag(), quietFlag(), loadFlag(LOAD_TO_COPY)],
    examples: ['merge corpus.bda new.bda -o grown.bda'],
    load: () => import('./commands/merge'),
  },
  {
    name: 'info',
    summary: 'describe a saved index',
    arguments: INDEX_FILE,
    flags: [
      new Option('--json', 'print one JSON object').helpGroup('Output:'),
      quietFlag(),
      loadFlag('with memory, also load and check each shard'),
    ],
    examples: ['info genome.bda --json'],
    load: () => import('./commands/info'),
  },
  {
    name: 'verify',
    summary: 'check every byte of a saved index, and that it is the index of its text',
    arguments: INDEX_FILE,
    flags: [
      quietFlag(),
      maxMemoryFlag(),
      loadFlag('memory loads each shard; auto and disk read the file in place'),
    ],
    examples: ['verify genome.bda'],
    load: () => import('./commands/verify'),
  },
  {
    name: 'serve',
    summary: 'serve saved indexes over HTTP, with a page to search them; BDA_TOKEN sets a bearer token',
    arguments: {
      '[file...]': 'saved indexes, each served under its base name; with --nats, collections (default: all)',
    },
    flags: [
      ...group('Network:', [
        number('--port <n>', 'port to listen on; 0 picks a free port', 0).default(8080),
        new Option('--host <host>', 'address to listen on').default('127.0.0.1'),
        new Option(
          '--public-url <url>',
          'address under which a proxy offers this server; may be repeated',
        ).argParser(each),
        new Option('--allow-anonymous', 'listen beyond loopback without a token'),
        new Option(
          '--cors-origin <origin>',
          'let pages of this origin call the API; may be repeated',
        ).argParser(each),
      ]),
      ...group('Resources:', [
        number('--timeout <seconds>', 'limit on receiving a request, and on its search', 1).default(30),
        number('--max-queue <n>', 'most searches that may be running or waiting', 1).default(256),
      ]),
      ...resourceFlags(),
      loadFlag(),
      ...natsFlags(),
      quietFlag(),
    ],
    examples: ['serve genome.bda 16s.bda --port 8080'],
    load: () => import('./commands/serve'),
  },
  {
    name: 'site',
    summary: 'write saved indexes and a page to search them as static files, which need no server',
    arguments: {
      '[file...]': 'saved indexes, each offered under its base name; visitors can add their own files',
    },
    flags: [
      new Option('-o, --output <folder>', 'the folder to write')
        .argParser(once)
        .makeOptionMandatory()
        .helpGroup('Output:'),
      quietFlag(),
    ],
    examples: ['site genome.bda 16s.bda -o public/search'],
    load: () => import('./commands/site'),
  },
];

const SAMPLING: CommandSpec[] = [
  {
    name: 'sample',
    summary: 'list the positions that a scheme samples',
    arguments: INPUTS,
    flags: [
      ...group('Scheme:', [
        new Option(
          '--scheme <scheme>',
          'sampling scheme; anchors take -l, minimizers -w and -k (default: "plain")',
        ).choices([...ANCHOR_SCHEMES, ...MINIMIZER_SCHEMES]),
        number('-l, --min-length <n>', 'window length (default: 64)', 1),
        reduceFlag(),
        orderFlag(),
        number('-w <n>', 'k-mers in a window', 1),
        number('-k <n>', 'letters in a k-mer', 1),
      ]),
      ...outputFlags(['tsv', 'bed', 'jsonl']),
      ...inputFlags(),
    ],
    examples: [
      'sample genome.fa --scheme reduced --min-length 256',
      'sample genome.fa --scheme winnowing -w 10 -k 15',
    ],
    load: () => import('./commands/sample'),
  },
  {
    name: 'density',
    summary: 'compare the share of positions that each scheme samples, over window lengths',
    arguments: INPUTS,
    flags: [
      ...group('Schemes:', [
        new Option('-l, --lengths <list>', 'window lengths, w + k - 1')
          .argParser((list) => list.split(',').map(wholeNumber(1)))
          .default([8, 16, 32, 64, 128, 256], '8,16,32,64,128,256'),
        number('-k <n>', 'k-mer length of minimizers (default: a quarter of the window, at most 16)', 1),
        number('-w <n>', 'k-mers in a minimizer window, instead of -k', 1).conflicts('k'),
      ]),
      new Option('--plot <file>', 'also draw a chart, as SVG').argParser(once).helpGroup('Output:'),
      ...outputFlags(['tsv', 'jsonl']),
      ...inputFlags(),
    ],
    examples: ['density genome.fa --plot density.svg', 'density genome.fa --lengths 16,24,32 -w 10'],
    load: () => import('./commands/density'),
  },
  {
    name: 'order',
    summary: 'search for the order of the letters that gives the fewest anchors',
    arguments: INPUTS,
    flags: [
      ...group('Scheme:', [
        number('-l, --min-length <n>', 'window length (default: 64)', 1),
        new Option('--scheme <scheme>', 'how windows pick anchors (default: "plain")').choices([
          'plain',
          'reduced',
        ]),
        reduceFlag(),
        number('--sample-letters <n>', 'compare orders on this many letters (default: 1000000)', 1),
      ]),
      ...outputFlags(['tsv', 'jsonl']),
      ...inputFlags(),
    ],
    examples: ['order genome.fa --min-length 256 --scheme reduced'],
    load: () => import('./commands/order'),
  },
];

const CLUSTER: CommandSpec[] = [
  {
    name: 'worker',
    summary: 'build and serve shards for a cluster, until stopped',
    arguments: {},
    flags: [
      ...natsFlags(true),
      ...resourceFlags(),
      loadFlag('hold shards in memory, in temporary files (disk), or on disk if memory is short (auto)'),
      quietFlag(),
    ],
    examples: ['worker --nats nats://localhost:4222 --max-memory 16G'],
    load: () => import('./commands/worker'),
  },
  {
    name: 'push',
    summary: 'copy a saved index to a cluster',
    arguments: { '<file>': 'a saved index or its URL; - for standard input' },
    flags: [
      ...natsFlags(true),
      new Option('--name <name>', "the collection's name (default: the file's base name)").helpGroup(
        'Cluster:',
      ),
      loadFlag(LOAD_TO_COPY),
      quietFlag(),
    ],
    examples: ['push genome.bda --nats nats://localhost:4222'],
    load: () => import('./commands/push'),
  },
  {
    name: 'pull',
    summary: "save a cluster's collection as a file",
    arguments: { '<name>': 'the collection' },
    flags: [...natsFlags(true), indexOutputFlag(), quietFlag()],
    examples: ['pull genome --nats nats://localhost:4222 -o genome.bda'],
    load: () => import('./commands/pull'),
  },
  {
    name: 'collections list',
    summary: 'list the collections, sorted by name',
    arguments: {},
    flags: [...natsFlags(true), ...outputFlags(['tsv', 'jsonl'])],
    examples: ['collections list --nats nats://localhost:4222'],
    load: async () => ({ run: (await import('./commands/collections')).list }),
  },
  {
    name: 'collections remove',
    summary: 'remove a collection; its shards stay until prune',
    arguments: { '<name>': 'the collection' },
    flags: [...natsFlags(true), quietFlag()],
    examples: ['collections remove genome --nats nats://localhost:4222'],
    load: async () => ({ run: (await import('./commands/collections')).remove }),
  },
  {
    name: 'collections prune',
    summary: 'free the storage that no collection uses; safe during a build',
    arguments: {},
    flags: [
      number(
        '--older-than <seconds>',
        'free only data older than this, to keep the shards of a build to be resumed',
        0,
      ).helpGroup('Cluster:'),
      ...natsFlags(true),
      quietFlag(),
    ],
    examples: ['collections prune --older-than 86400 --nats nats://localhost:4222'],
    load: async () => ({ run: (await import('./commands/collections')).prune }),
  },
];

const SHELL: CommandSpec[] = [
  {
    name: 'completion',
    summary: 'print a script that completes commands and flags in a shell',
    arguments: { '<shell>': ['bash', 'zsh', 'fish'] },
    flags: [],
    examples: [
      'completion bash >> ~/.bash_completion',
      'completion zsh > "${fpath[1]}/_bda"',
      'completion fish > ~/.config/fish/completions/bda.fish',
    ],
    load: () => import('./commands/completion'),
  },
];

/** All commands in the order of the help, each with the heading that it is listed under. */
export const COMMANDS = Object.entries({
  'Index and search:': SEARCH,
  'Sampling:': SAMPLING,
  'Saved indexes:': INDEXES,
  'Cluster:': CLUSTER,
  'Help:': SHELL,
}).flatMap(([heading, specs]) => specs.map((spec) => ({ ...spec, heading })));
