import { Command, Option } from 'commander';
import { version } from '../../../package.json';
import { buildFlags, inputFlags, once, outputFlags, patternFlags, quietFlag, wholeNumber } from './flags';

interface CommandSpec {
  name: string;
  summary: string;
  arguments: Record<string, string>;
  flags: Option[];
  examples: string[];
  /** Commands are loaded when they run, which keeps `--help` and `--version` quick. */
  load: () => Promise<{ run: (...values: never[]) => Promise<void> }>;
}

const TARGET = { '<target>': 'a saved index, or an input to index in memory; - for standard input' };
const INDEX_FILE = { '<file>': 'a saved index' };

const COMMANDS: CommandSpec[] = [
  {
    name: 'index',
    summary: 'build an index and save it',
    arguments: {
      '<input...>': 'FASTA, FASTQ, JSONL or text files, plain or gzip; folders; - for standard input',
    },
    flags: [
      ...buildFlags(),
      ...inputFlags(),
      new Option('-o, --output <file>', 'the index file to write')
        .argParser(once)
        .makeOptionMandatory()
        .helpGroup('Output:'),
      quietFlag(),
    ],
    examples: ['index genome.fa.gz --min-length 256 -o genome.bda', 'index src/ --format text -o code.bda'],
    load: () => import('./commands/build-index'),
  },
  {
    name: 'locate',
    summary: 'list every occurrence of each pattern (0-based, half-open)',
    arguments: TARGET,
    flags: [
      ...patternFlags(),
      new Option('--max-hits <n>', 'list only the first hits of each pattern (default: all)')
        .argParser(wholeNumber(0))
        .helpGroup('Output:'),
      ...outputFlags(['tsv', 'bed', 'jsonl']),
      ...buildFlags(),
      ...inputFlags(),
    ],
    examples: [
      'locate genome.bda -f probes.fa --output-format bed',
      'locate notes.txt -l 8 -p "bidirectional anchor"',
    ],
    load: () => import('./commands/locate'),
  },
  {
    name: 'count',
    summary: 'count the occurrences of each pattern',
    arguments: TARGET,
    flags: [...patternFlags(), ...outputFlags(['tsv', 'jsonl']), ...buildFlags(), ...inputFlags()],
    examples: ['count genome.bda -f probes.fa --strand forward'],
    load: () => import('./commands/count'),
  },
  {
    name: 'info',
    summary: 'describe a saved index',
    arguments: INDEX_FILE,
    flags: [new Option('--json', 'print one JSON object').helpGroup('Output:'), quietFlag()],
    examples: ['info genome.bda --json'],
    load: () => import('./commands/info'),
  },
  {
    name: 'verify',
    summary: 'check every byte of a saved index, and that it is the index of its text',
    arguments: INDEX_FILE,
    flags: [quietFlag()],
    examples: ['verify genome.bda'],
    load: () => import('./commands/verify'),
  },
];

function examplesText(examples: string[]): string {
  return `\nExamples:\n${examples.map((example) => `  bda ${example}`).join('\n')}`;
}

export function createProgram(): Command {
  const program = new Command('bda')
    .description('Exact search for long patterns in genomes, proteins, code and text, from a small index.')
    .version(version)
    .exitOverride()
    .configureHelp({ helpWidth: process.stdout.columns ?? 110 })
    .configureOutput({
      outputError: (message, write) => write(`bda: ${message.trim().replaceAll('\n', ' ')}\n`),
    })
    .addHelpText('after', examplesText(COMMANDS.slice(0, 2).map(({ examples }) => examples[0])));
  for (const spec of COMMANDS) {
    const command = program.command(spec.name).description(spec.summary);
    for (const [name, description] of Object.entries(spec.arguments)) command.argument(name, description);
    for (const flag of spec.flags) command.addOption(flag);
    command.addHelpText('after', examplesText(spec.examples));
    command.action(async (...values) => (await spec.load()).run(...(values as never[])));
  }
  return program;
}
