import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '@bd-anchors/oracles/paths';

export interface Package {
  folder: string;
  name: string;
  version: string;
  dependencies?: Record<string, string>;
  exports: Record<string, { import: { types: string } }>;
}

export function readPackage(folder: string): Package {
  return { ...(JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as Package), folder };
}

export const LIBRARIES = readdirSync(path.join(ROOT, 'packages')).map((name) =>
  readPackage(path.join(ROOT, 'packages', name)),
);
