import { availableParallelism } from 'node:os';
import path from 'node:path';
import { defineConfig } from 'vitest/config';

const root = path.resolve(import.meta.dirname, '../..');

export default defineConfig(({ mode }) => ({
  root,
  test: {
    include: ['{packages,apps,tooling}/*/src/**/*.test.ts'],
    // Tests of servers and clusters mostly wait, so one more than the cores keeps those busy.
    maxWorkers: availableParallelism() + 1,
    // Test files share a process, so that the code is loaded and optimised once. Each test must undo what it changes.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    env: {
      BDA_RUNS: process.env.BDA_RUNS ?? (mode === 'long' ? '20' : '1'),
      // Node would read these at each of a thousand starts.
      NODE_EXTRA_CA_CERTS: '',
    },
    testTimeout: mode === 'long' ? 0 : 120_000,
    // A package under test meets its siblings as users do: built, and loaded by Node.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
}));
