import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { run } from '@bd-anchors/oracles/processes';
import { cacheFolder } from './paths';

let updated = false;

/** Runs apt with lists of its own, so that it needs no root and changes nothing on the system. */
function apt(args: string[], cwd: string): void {
  const state = cacheFolder('apt');
  mkdirSync(path.join(state, 'lists/partial'), { recursive: true });
  const options = ['-qq', '-o', `Dir::State::Lists=${state}/lists`, '-o', `Dir::Cache=${state}`];
  if (!updated) run('apt-get', [...options, 'update']);
  updated = true;
  run('apt-get', [...options, ...args], { cwd });
}

/** The folder that holds a Debian package's files. The package is downloaded and unpacked, not installed. */
export function unpacked(name: string): string {
  const folder = path.join(cacheFolder('debian'), name);
  if (existsSync(folder)) return folder;
  console.error(`fetching ${name}`);
  const staging = cacheFolder(`debian/${name}.partial`);
  apt(['download', name], staging);
  const archive = readdirSync(staging).filter((file) => file.endsWith('.deb'))[0];
  run('dpkg-deb', ['-x', archive, 'files'], { cwd: staging });
  renameSync(path.join(staging, 'files'), folder);
  rmSync(staging, { recursive: true });
  return folder;
}

/** The path of a program in a Debian package. */
export function debianProgram(name: string, program = name): string {
  return path.join(unpacked(name), 'usr/bin', program);
}
