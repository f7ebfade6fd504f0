import { spawnSync } from 'node:child_process';
import { BDA, ROOT } from './paths';

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Runs a bash script in a folder, with the built `bda` as a command. */
export function shell(cwd: string, script: string): Outcome {
  const prelude = 'set -o pipefail; bda() { "$NODE" "$BDA" "$@"; };';
  const env = { ...process.env, NODE: process.execPath, BDA };
  const options = { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 100_000 } as const;
  const { status, stdout, stderr } = spawnSync('bash', ['-c', prelude + script], options);
  return { status, stdout, stderr };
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
