import { execFile, type ExecFileOptions, spawnSync } from 'node:child_process';
import { BDA, ROOT } from './paths';

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

const PRELUDE = 'set -o pipefail; bda() { "$NODE" "$BDA" "$@"; };';

function optionsFor(cwd: string): ExecFileOptions & { encoding: 'utf8' } {
  const env = { ...process.env, NODE: process.execPath, BDA };
  return { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 100_000 };
}

/** Node's pipes are sockets, so bash would take itself for a remote shell and read the user's `.bashrc`. */
function argumentsFor(script: string): string[] {
  return ['--norc', '-c', PRELUDE + script];
}

/** Runs a bash script in a folder, with the built `bda` as a command. */
export function shell(cwd: string, script: string): Outcome {
  const { status, stdout, stderr } = spawnSync('bash', argumentsFor(script), optionsFor(cwd));
  return { status, stdout, stderr };
}

/** Like `shell`, but this process goes on meanwhile, and so can be a host for the script. */
export function shellAsync(cwd: string, script: string): Promise<Outcome> {
  return new Promise((resolve) => {
    const child = execFile('bash', argumentsFor(script), optionsFor(cwd), (_error, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
  });
}

/** TSV from rows whose fields are parted by spaces. */
export function tsv(...rows: string[]): string {
  return rows.map((row) => `${row.replaceAll(' ', '\t')}\n`).join('');
}

/** Whether a program is installed. If not, says that its tests are skipped; `BDA_REQUIRE_TOOLS` makes that an error. */
export function hasProgram(name: string, probe = `command -v ${name}`): boolean {
  if (shell(ROOT, probe).status === 0) return true;
  if (process.env.BDA_REQUIRE_TOOLS) throw new Error(`${name} is not installed`);
  process.stderr.write(`${name} is not installed, so the tests that need it are skipped\n`);
  return false;
}
