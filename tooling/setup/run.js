// Behind every root script: sets up, then runs a tool. `--types` before the tool also builds type declarations.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { PROGRAMS, root, run, setUp } from './set-up.js';

// Without a listener, Node would open its debugger's port on this signal.
if (process.platform !== 'win32') process.on('SIGUSR1', () => undefined);
setUp();
if (process.argv[2] === '--types') {
  process.argv.splice(2, 1);
  run('turbo', ['run', 'types', '--output-logs=errors-only'], ['ignore', 2, 2]);
}
const [tool, ...args] = process.argv.slice(2);
if (tool in PROGRAMS) {
  // npm runs scripts in the root, but the user's paths are relative to where they typed the command.
  process.chdir(process.env.INIT_CWD ?? '.');
  process.argv.splice(1, 2, path.join(root, PROGRAMS[tool]));
  await import(pathToFileURL(process.argv[1]).href);
} else {
  run(tool, args, 'inherit');
}
