// What knip needs to know to find unused files, exports and dependencies.
import type { KnipConfig } from 'knip';

const TESTS = 'src/**/*.test.ts';

export default {
  // The build gives a kernel's classes and enums a TypeScript side, which knip does not see.
  ignoreExportsUsedInFile: { interface: true, type: true, class: true, enum: true },
  // These are run or read by their paths. `@bd-anchors/build` orders the steps of the build.
  ignoreDependencies: [
    '@bd-anchors/build',
    '@changesets/cli',
    'dpdm',
    'pnpm',
    'prettier',
    'turbo',
    '@unicode/unicode-15.1.0',
    'zstddec',
    '@arethetypeswrong/cli',
    'publint',
  ],
  ignoreBinaries: ['diff'],
  workspaces: {
    '.': { entry: ['tooling/setup/*.js', 'tooling/{eslint,vitest}/*.config.ts'] },
    'packages/*': {
      entry: ['src/{browser,index,internal,node,portable,worker}.ts', 'kernel/index.ts', TESTS],
      // The kernels of one package import those of another from their sources.
      paths: { '@bd-anchors/*': ['../*'] },
    },
    'apps/*': { entry: ['src/{index,bda,browser,worker}.ts', TESTS] },
    'apps/server': {
      entry: ['src/{index,server,worker}.ts', 'page/{main,worker}.ts', TESTS],
    },
    'tooling/*': { entry: ['src/{bench,api-report,check-release,check-types,launcher}.ts', TESTS] },
  },
} satisfies KnipConfig;
