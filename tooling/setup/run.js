// Behind every root script: sets up, then runs a tool. `--types` before the tool also checks the types, and
// writes their declarations.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { PROGRAMS, root, run, setUp } from './set-up.js';

// Without a listener, Node would open its debugger's port on this signal.
if (process.platform !== 'win32') process.on('SIGUSR1', () => undefined);
const types = process.argv[2] === '--types' && process.argv.splice(2, 1).length > 0;
setUp({ types });
const [tool, ...args] = process.argv.slice(2);
if (tool in PROGRAMS) {
  // npm runs scripts in the root, but the user's paths are relative to where they typed the command.
  process.chdir(process.env.INIT_CWD ?? '.');
  process.argv.splice(1, 2, path.join(root, PROGRAMS[tool]));
  await import(pathToFileURL(process.argv[1]).href);
} else if (tool) {
  run(tool, args, 'inherit');
}
