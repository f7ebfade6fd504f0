import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '@bd-anchors/oracles/paths';

/** A folder for downloads and work, made if it is missing. `BDA_BENCH_CACHE` moves them all. */
export function cacheFolder(name: string): string {
  const folder = path.resolve(process.env.BDA_BENCH_CACHE ?? path.join(ROOT, '.cache'), name);
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function workFile(name: string): string {
  return path.join(cacheFolder('work'), name);
}

/** Replaces a chart of the docs. */
export function saveChart(file: string, svg: string): void {
  writeFileSync(path.join(ROOT, 'docs/charts', file), svg);
}
