import { readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import ts from 'typescript';

/** The plugin only follows imports, through each package's `exports`, and so needs no standard library. */
const RESOLUTION = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  noLib: true,
  types: [],
};

/**
 * Joins the declarations that the compiler wrote to `from` into one file for each entry, in the folder `to`.
 *
 * A package that has `entries`, such as `.` and `./node`, gets them for ESM and for CommonJS, and imports the types of
 * its dependencies. Without `entries` it is a bundle, whose one file contains those types too.
 */
export async function bundleDeclarations(
  from: string,
  to: string,
  entries: string[] | undefined,
): Promise<void> {
  const names = (entries ?? ['.']).map((entry) => (entry === '.' ? 'index' : path.basename(entry)));
  const bundle = await rollup({
    input: Object.fromEntries(names.map((name) => [name, path.join(from, `${name}.d.ts`)])),
    external: (id) => !/^\./.test(id) && !path.isAbsolute(id) && Boolean(entries),
    plugins: [dts({ respectExternal: true, compilerOptions: RESOLUTION })],
    onwarn(warning) {
      if (warning.code === 'UNRESOLVED_IMPORT') throw new Error(warning.message);
    },
  });
  for (const old of readdirSync(to).filter((file) => /\.d\.c?ts$/.test(file))) rmSync(path.join(to, old));
  for (const extension of entries ? ['d.ts', 'd.cts'] : ['d.ts'])
    await bundle.write({
      dir: to,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `[name]-[hash].${extension}`,
    });
}
