import { existsSync } from 'node:fs';
import type { Options } from 'tsup';
import { compileKernel } from './compile-kernel';
import { bundledLicences } from './licences';

const COMMON: Options = { target: 'node20', removeNodeProtocol: false, silent: true };

/** A published package: ESM and CommonJS from `src/<entry>.ts`, with its kernel compiled first. */
export function library(entries: string[], kernelVariant?: string): () => Promise<Options> {
  return async () => {
    if (existsSync('kernel/index.ts')) await compileKernel(process.cwd(), kernelVariant);
    return {
      ...COMMON,
      entry: entries.map((entry) => `src/${entry}.ts`),
      format: ['esm', 'cjs'],
      // Entries must share one copy of each class, in CommonJS too.
      splitting: true,
      shims: true,
      clean: true,
    };
  };
}

/** A program, or the root package's library: one ESM bundle that contains all of its dependencies. */
export function program(entries: string[]): Options {
  return {
    ...COMMON,
    entry: entries.map((entry) => `src/${entry}.ts`),
    format: 'esm',
    noExternal: [/./],
    clean: true,
    esbuildPlugins: [bundledLicences],
    // Much of a small job's time is Node's reading of the code. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    esbuildOptions: (options) => void (options.lineLimit = 200),
    // Bundled CommonJS dependencies call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as bundleRequire } from 'node:module'; const require = bundleRequire(import.meta.url);",
    },
  };
}

/** The root package's library for browsers, in a folder of its own. A user's bundler takes it from there. */
export function forBrowsers(entry: string): Options {
  return {
    ...program([entry]),
    platform: 'browser',
    target: 'es2022',
    outDir: 'dist/browser',
    banner: undefined,
  };
}
