import type { Linter } from 'eslint';

const INDEX_PARTS = ['core-strings', 'range-tree', 'suffix-array', 'anchors', 'minimizers', 'repeats'];

/** The workspace packages that each package may import. */
const LAYERS: Record<string, string[]> = {
  'core-strings': [],
  'range-tree': [],
  'suffix-array': ['core-strings'],
  anchors: ['core-strings'],
  minimizers: ['core-strings', 'suffix-array'],
  repeats: ['core-strings', 'anchors'],
  formats: ['core-strings'],
  'bd-index': INDEX_PARTS,
  'edit-search': [...INDEX_PARTS, 'bd-index'],
  serialization: [...INDEX_PARTS, 'bd-index', 'edit-search'],
};

/** The same for the packages that run on Node alone. */
const NODE_LAYERS: Record<string, string[]> = {
  shards: Object.keys(LAYERS),
  cluster: [...Object.keys(LAYERS), 'shards'],
};

interface Restriction {
  regex: string;
  message: string;
}

const NO_REACHING_OUT: Restriction = {
  regex: String.raw`^(\.\./)+(packages|apps|tooling|[\w-]+/(src|kernel|dist))/`,
  message: 'Import another package by its name.',
};

const NO_NODE: Restriction = {
  regex: '^node:|^@bd-anchors/.+/node$',
  message: 'This code also runs in a browser: keep Node behind the /node entry.',
};

function onlyPackages(name: string, allowed: string[]): Restriction {
  return {
    regex: `^@bd-anchors/(?!(${allowed.join('|')})(/|$))`,
    message: `${name} may import ${allowed.join(', ') || 'no other package'}.`,
  };
}

function restrict(files: string[], ...patterns: Restriction[]): Linter.Config {
  return {
    files,
    rules: { 'no-restricted-imports': ['error', { patterns: [NO_REACHING_OUT, ...patterns] }] },
  };
}

/** The layer rule. Later entries override earlier ones. */
export const layers: Linter.Config[] = [
  ...Object.entries(LAYERS).flatMap(([name, allowed]) => [
    restrict([`packages/${name}/{src,kernel}/**`], onlyPackages(name, allowed), NO_NODE),
    restrict([`packages/${name}/src/node.ts`, `packages/${name}/src/node/**`], onlyPackages(name, allowed)),
    restrict(
      [`packages/${name}/src/**/{*.test,test-support}.ts`],
      onlyPackages(name, [...allowed, 'oracles']),
    ),
  ]),
  ...Object.entries(NODE_LAYERS).flatMap(([name, allowed]) => [
    restrict([`packages/${name}/src/**`], onlyPackages(name, allowed)),
    restrict(
      [`packages/${name}/src/**/{*.test,test-support}.ts`],
      onlyPackages(name, [...allowed, name, 'oracles']),
    ),
  ]),
  restrict(['apps/*/src/**']),
];
