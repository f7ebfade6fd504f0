// What `-h` prints: one screen, with the flags that most jobs need. `--help` prints all of them.
import type { Command, Help, Option } from 'commander';
import { COMMANDS } from './command-specs';

const EXAMPLES = 2;
const MAX_FLAGS = 10;
/** After the flags that a command's examples use, these fill the screen, in this order. */
const COMMON_FLAGS = [
  '--output',
  '--output-format',
  '--min-length',
  '--alphabet',
  '--field',
  '--threads',
  '--max-memory',
];

function commonFlags(flags: readonly Option[], examples: string[]): Option[] {
  const used = examples.join(' ').split(' ');
  const needed = flags.filter(
    ({ mandatory, short, long }) => mandatory || used.some((word) => word === short || word === long),
  );
  const common = COMMON_FLAGS.flatMap((name) => flags.filter(({ long }) => long === name));
  const chosen = flags.length <= MAX_FLAGS ? flags : [...new Set([...needed, ...common])].slice(0, MAX_FLAGS);
  return flags.filter((flag) => chosen.includes(flag));
}

function table(rows: [term: string, description: string][], help: Help): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, description]) => help.formatItem(term, width, description, help));
}

/** The short help of the program or of a command group. Only commands under the first heading get a summary. */
function listCommands(group: Command, help: Help): string[] {
  const [first] = group.commands;
  const described = group.commands.filter((command) => command.helpGroup() === first.helpGroup());
  const others = group.commands
    .filter((command) => !described.includes(command))
    .map((command) => command.name());
  return [
    'Commands:',
    ...table(
      described.map((command) => [command.name(), command.summary()]),
      help,
    ),
    ...(others.length > 0
      ? ['', help.boxWrap(`Other commands: ${others.join(', ')}.`, help.helpWidth ?? 80)]
      : []),
    '',
    'Give -h after a command for its common flags, and --help for all of them.',
  ];
}

function describeCommand(command: Command, help: Help): string[] {
  const { examples = [] } = COMMANDS.find(({ summary }) => summary === command.summary()) ?? {};
  const flags = commonFlags(command.options, examples);
  const describe = ({ description, argChoices, long }: Option): string =>
    long === '--output-format' ? `${description}: ${argChoices?.join(', ')}` : description;
  const rows = [
    ...command.registeredArguments.map((argument): [string, string] => [
      argument.name(),
      help.argumentDescription(argument),
    ]),
    ...flags.map((flag): [string, string] => [flag.flags, describe(flag)]),
  ];
  const hidden = command.options.length - flags.length;
  return [
    `${command.summary()[0].toUpperCase()}${command.summary().slice(1)}.`,
    '',
    ...examples.slice(0, EXAMPLES).map((example) => `  bda ${example}`),
    '',
    ...table(rows, help),
    ...(hidden > 0 ? ['', `--help lists ${hidden} more flags, with defaults and more examples.`] : []),
  ];
}

export function shortHelp(command: Command, help: Help): string {
  const body = command.commands.length > 0 ? listCommands(command, help) : describeCommand(command, help);
  return [`Usage: ${help.commandUsage(command)}`, '', ...body, ''].join('\n');
}
