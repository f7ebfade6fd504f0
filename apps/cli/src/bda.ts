import { CommanderError } from 'commander';
import { createProgram } from './program';
import { ignoreHarmlessSignals } from './signals';

const BAD_USAGE = 2;

// A closed pipe, as after `head`, is not a failure. Every other error is reported by the write that meets it.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(0);
});
process.stderr.on('error', () => undefined);
ignoreHarmlessSignals();

/** The number after `--show-text` is optional, so a path that follows the flag must not be taken for it. */
function withBareFlags(words: string[]): string[] {
  const isBare = (i: number): boolean => words[i] === '--show-text' && !/^-?\d+$/.test(words[i + 1] ?? '');
  return words.map((word, i) =>
    isBare(i) && !/^(-p|--pattern|--)$/.test(words[i - 1]) ? `${word}=0` : word,
  );
}

createProgram((name) => process.argv.includes(name))
  .then((program) => program.parseAsync(withBareFlags(process.argv)))
  .catch(async (error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    else (await import('./output/failure')).fail(error);
  });
