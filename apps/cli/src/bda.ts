import { CommanderError } from 'commander';
import { createProgram } from './program';
import { ignoreHarmlessSignals } from './signals';

const BAD_USAGE = 2;

// A reader that has seen enough, such as `head`, is no failure. Writes report every other error themselves.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(0);
});
process.stderr.on('error', () => undefined);
ignoreHarmlessSignals();

createProgram((name) => process.argv.includes(name))
  .then((program) => program.parseAsync())
  .catch(async (error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    else (await import('./output/failure')).fail(error);
  });
