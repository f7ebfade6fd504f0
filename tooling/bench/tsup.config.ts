import { defineConfig } from 'tsup';

// The packages stay outside the bundle, so that what is measured is what is published.
export default defineConfig({
  entry: ['src/bench.ts', 'src/child.ts', 'src/empty-server.ts'],
  format: 'esm',
  target: 'node20',
  external: [/^@bd-anchors\/(?!oracles|cli)/, 'fastify'],
  noExternal: [/^@bd-anchors\/(oracles|cli)/],
  removeNodeProtocol: false,
  clean: true,
  silent: true,
});
