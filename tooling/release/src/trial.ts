// Steps that the trials of the packed packages share.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { run } from '@bd-anchors/oracles/processes';
import { ROOT } from '@bd-anchors/oracles/paths';
import type { Package } from './workspace';

/** A user's environment: without the checkout's tools, or the settings of the npm that runs this. */
export const USER_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([key]) => !/^(npm_(package|lifecycle|config_(local_prefix|loglevel))|INIT_CWD)/i.test(key),
    ),
  ),
  PATH: (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(path.delimiter),
};

export function releaseTool(name: string, args: string[]): void {
  run(path.join(ROOT, 'tooling/release/node_modules/.bin', name), args);
}

/** Packs a package into `folder` as for the registry, and lints the result. Returns its path. */
export function pack({ folder: source, name }: Package, folder: string): string {
  const tarball = path.join(folder, `${path.basename(name)}.tgz`);
  run('pnpm', ['pack', '--out', tarball], { cwd: source });
  releaseTool('publint', ['run', '--strict', tarball]);
  return tarball;
}

/** Installs into a new folder. Packages are not hoisted, so none can use what it does not declare. */
export function install(folder: string, manifest: object): void {
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ private: true, ...manifest }));
  run('npm', ['install', '--install-strategy=nested', '--no-audit', '--no-fund'], {
    cwd: folder,
    env: USER_ENV,
  });
}

/** The flags with which `tsc` checks a user's program. */
export const TYPE_CHECK = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022'];
