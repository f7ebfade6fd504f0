import { Argument, Command, type Option } from 'commander';
import { version } from '../../../package.json';
import { ranAgainUnderLimit } from './address-space';
import { commandFlags, COMMANDS, GROUPS } from './command-specs';
import { shortHelp } from './short-help';

const SUMMARY =
  'Find strings, shared and repeated passages, and nearest strings in genomes, proteins, code and text.';
/** In the help, these groups of flags follow those specific to a command, from the most used to the least. */
const LATER_GROUPS = ['Output:', 'Index:', 'Input:', 'Reading queries:', 'Resources:', 'Tuning:', 'Cluster:'];

function withExamples(summary: string, examples: string[]): string {
  const sentence = summary.endsWith('.') ? summary : `${summary[0].toUpperCase()}${summary.slice(1)}.`;
  return `${sentence}\n\nExamples:\n${examples.map((example) => `  bda ${example}`).join('\n')}`;
}

/** Formats a usage error as one line. If the arguments are at fault, it adds an example of the right form. */
function usageError(message: string, example?: string): string {
  const line = message.trim().replaceAll('\n', ' ');
  const showsForm =
    example && /too many arguments|missing required argument|unknown option '-\w'$/.test(line);
  return `bda: ${line}${showsForm ? ` (for example: bda ${example})` : ''}\n`;
}

/** Sorts flags by their group in the help. A group that has a required flag is never moved to the end. */
function commonFirst(flags: Option[]): Option[] {
  const rank = ({ helpGroupHeading: heading = '' }: Option): number =>
    flags.some((flag) => flag.mandatory && flag.helpGroupHeading === heading)
      ? -1
      : LATER_GROUPS.indexOf(heading);
  return flags.toSorted((a, b) => rank(a) - rank(b));
}

function groupNamed(program: Command, name: string): Command {
  return (
    program.commands.find((command) => command.name() === name) ?? program.command(name).summary(GROUPS[name])
  );
}

/**
 * Builds the `bda` program. `isWanted` tells whether a word is on the command line. Flags that come from a command's
 * module are loaded only if that command is wanted, or `completion` is.
 */
export async function createProgram(isWanted: (name: string) => boolean): Promise<Command> {
  const examples = COMMANDS.filter(({ heading }) => heading === COMMANDS[0].heading).map(
    (spec) => spec.examples[0],
  );
  const program = new Command('bda')
    .description(withExamples(SUMMARY, examples))
    .version(version)
    .exitOverride()
    .configureHelp({
      helpWidth: process.stdout.columns ?? 110,
      subcommandTerm: (command) => command.name(),
      ...(isWanted('-h') && !isWanted('--help') && { formatHelp: shortHelp }),
    })
    .helpOption('-h, --help', '-h shows the common flags, and --help all')
    .configureOutput({ outputError: (message, write) => write(usageError(message)) });
  for (const spec of COMMANDS) {
    program.commandsGroup(spec.heading);
    const [first, second] = spec.name.split(' ');
    const command = (second ? groupNamed(program, first) : program)
      .command(second ?? first)
      .summary(spec.summary)
      .description(withExamples(spec.summary, spec.examples))
      .configureOutput({ outputError: (message, write) => write(usageError(message, spec.examples[0])) });
    for (const [name, about] of Object.entries(spec.arguments))
      command.addArgument(
        typeof about === 'string' ? new Argument(name, about) : new Argument(name).choices(about),
      );
    if (spec.flags || isWanted(spec.name) || isWanted('completion'))
      for (const flag of commonFirst(await commandFlags(spec))) command.addOption(flag);
    command.action(async (...values) => {
      const flags = command.opts();
      const stray = command.options.find(
        (flag) => flag.name().startsWith('nats-') && flag.attributeName() in flags,
      );
      if (stray && flags.nats === undefined) command.error(`error: ${stray.long} needs --nats URL`);
      if (/^https?:\/\//i.test(String(flags.output))) command.error('error: -o takes a path, and not a URL');
      if (!(await ranAgainUnderLimit())) await (await spec.load()).run(...(values as never[]));
    });
  }
  return program.helpCommand(true);
}
