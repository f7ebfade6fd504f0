import path from 'node:path';
import { defineConfig } from 'vitest/config';

const root = path.resolve(import.meta.dirname, '../..');

export default defineConfig({
  root,
  test: {
    include: ['{packages,apps,tooling}/*/src/**/*.test.ts'],
    // The default leaves one of two cores idle.
    maxWorkers: '100%',
    testTimeout: 120_000,
    // A package under test meets its siblings as users do: built, and loaded by Node.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
