// Installs and builds whatever is out of date. Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '../..');
export const PROGRAMS = { bda: 'apps/cli/dist/bda.js', bench: 'tooling/bench/dist/bench.js' };
const NOT_SOURCES = new Set(['node_modules', 'dist', 'generated', '.turbo']);

const env = {
  ...process.env,

  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
};
const pathKey = Object.keys(env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
env[pathKey] = path.join(root, 'node_modules', '.bin') + path.delimiter + env[pathKey];

/** The packages of the tools whose names differ from theirs. */
const PACKAGES = { changeset: '@changesets/cli' };

/**
 * The program and the first arguments that start a tool. On Windows a tool's own command is a batch file, which only a
 * shell can run, and a shell would interpret the arguments. So Node is given the tool's script.
 */
function commandOf(tool) {
  if (tool === 'npx') {
    const beside = path.join(path.dirname(process.execPath), 'node_modules/npm/bin/npx-cli.js');
    const ofCaller = path.join(path.dirname(process.env.npm_execpath ?? beside), 'npx-cli.js');
    const script = [ofCaller, beside].find(existsSync);
    return script ? [process.execPath, script] : [tool];
  }
  const folder = path.join(root, 'node_modules', PACKAGES[tool] ?? tool);
  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return [process.execPath, path.join(folder, bin[tool] ?? bin)];
}

/** Runs a tool in the root, and exits with its status if it fails. */
export function run(tool, args, stdio, moreEnv = {}) {
  const [program, ...first] = commandOf(tool);
  const { status, error } = spawnSync(program, [...first, ...args], {
    cwd: root,
    env: { ...env, ...moreEnv },
    stdio,
  });
  if (error) console.error(`Cannot run ${tool}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Every source file at or below a path. */
function sources(file) {
  if (!statSync(file).isDirectory()) return [file];
  return readdirSync(file)
    .filter((name) => !NOT_SOURCES.has(name))
    .flatMap((name) => sources(path.join(file, name)));
}

/** Runs a set-up step unless its inputs are as they were when it last passed. Its output goes to stderr. */
function ensure(step, inputs, product, command, args) {
  const hash = createHash('sha256');
  for (const file of inputs) hash.update(file).update(readFileSync(file));
  const digest = hash.digest('hex');
  const stamp = path.join(root, 'node_modules', `.${step}-stamp`);
  const fresh = existsSync(stamp) && readFileSync(stamp, 'utf8') === digest;
  if (fresh && existsSync(path.join(root, product))) return;
  console.error(`bd-anchors: running the ${step} step`);
  run(command, args, ['ignore', 2, 2], { BDA_SETTING_UP: '1' });
  writeFileSync(stamp, digest);
}

export function setUp({ types }) {
  const { packageManager } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  const lockfile = path.join(root, 'pnpm-lock.yaml');
  const code = ['packages', 'apps', 'tooling'].flatMap((folder) => sources(path.join(root, folder)));
  const pnpm = ['--yes', '--loglevel=warn', packageManager, '--loglevel=info'];
  const install = ['install', '--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false'];
  ensure('install', [lockfile], 'node_modules/.bin', 'npx', [...pnpm, ...install]);
  ensure('build', [lockfile, ...code], PROGRAMS.bda, 'turbo', ['run', 'build', '--output-logs=errors-only']);
  if (types)
    ensure('types', [lockfile, ...code], 'apps/library/dist/index.d.ts', 'jiti', [
      'tooling/types/src/check-types.ts',
    ]);
}
