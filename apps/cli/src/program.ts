import { Command } from 'commander';
import { version } from '../../../package.json';
import { ranAgainUnderLimit } from './address-space';
import { commandFlags, COMMANDS, GROUPS } from './command-specs';

function examplesText(examples: string[]): string {
  return `\nExamples:\n${examples.map((example) => `  bda ${example}`).join('\n')}`;
}

function groupNamed(program: Command, name: string): Command {
  return (
    program.commands.find((command) => command.name() === name) ??
    program.command(name).description(GROUPS[name])
  );
}

/** Only a command that `words` may name gets the flags that have to be loaded. */
export async function createProgram(words: string[]): Promise<Command> {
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
    const [first, second] = spec.name.split(' ');
    const command = (second ? groupNamed(program, first) : program)
      .command(second ?? first)
      .description(spec.summary);
    for (const [name, description] of Object.entries(spec.arguments)) command.argument(name, description);
    if (spec.flags || words.includes(spec.name))
      for (const flag of await commandFlags(spec)) command.addOption(flag);
    command.addHelpText('after', examplesText(spec.examples));
    command.action(async (...values) => {
      const flags = command.opts();
      const stray = command.options.find(
        (flag) => flag.name().startsWith('nats-') && flag.attributeName() in flags,
      );
      if (stray && flags.nats === undefined) command.error(`error: ${stray.long} needs --nats URL`);
      if (!(await ranAgainUnderLimit())) await (await spec.load()).run(...(values as never[]));
    });
  }
  return program;
}
