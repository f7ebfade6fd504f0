import { existsSync } from 'node:fs';
import type { Options } from 'tsup';
import { compileKernel } from './compile-kernel';
import { bundledLicences } from './licences';

const COMMON: Options = { target: 'node20', removeNodeProtocol: false, silent: true };

/** A published package: ESM and CommonJS from `src/<entry>.ts`, with its kernel compiled first. */
export function library(entries: string[], kernelVariant?: string): (flags: Options) => Promise<Options> {
  return async (flags) => {
    const typesOnly = Boolean(flags.dts);
    if (!typesOnly && existsSync('kernel/index.ts')) await compileKernel(process.cwd(), kernelVariant);
    // Bundling the declarations that tsc wrote saves a second check of the types.
    const fileOf = (entry: string): string => (typesOnly ? `.turbo/types/${entry}.d.ts` : `src/${entry}.ts`);
    return {
      ...COMMON,
      entry: Object.fromEntries(entries.map((entry) => [entry, fileOf(entry)])),
      format: ['esm', 'cjs'],
      // Entries must share one copy of each class, in CommonJS too.
      splitting: true,
      shims: true,
      clean: !typesOnly,
    };
  };
}

/** A program: one ESM bundle that contains all of its dependencies. */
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

/** A library that contains all of its dependencies, and their types. Only the first entry is public. */
export function bundledLibrary(entries: string[]): (flags: Options) => Options {
  return (flags) =>
    flags.dts
      ? {
          ...COMMON,
          entry: { [entries[0]]: `.turbo/types/${entries[0]}.d.ts` },
          format: 'esm',
          noExternal: [/./],
          dts: { only: true, resolve: true },
        }
      : program(entries);
}
