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

createProgram((name) => process.argv.includes(name))
  .then((program) => program.parseAsync())
  .catch(async (error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    else (await import('./output/failure')).fail(error);
  });
