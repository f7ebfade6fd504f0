import { mkdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Plugin } from 'esbuild';

/** Browsers inflate by themselves and the page writes no archive, so zip.js needs neither its codecs nor its writer. */
const zipReaderOnly: Plugin = {
  name: 'zip-reader-only',
  setup(build) {
    build.onResolve({ filter: /^@zip\.js\/zip\.js\/index-native\.js$/ }, ({ kind, resolveDir }) =>
      build.resolve('@zip.js/zip.js/lib/zip-core-custom.js', { kind, resolveDir }),
    );
    build.onResolve({ filter: /\/zip(-core)?-writer\.js$/ }, ({ path: file, resolveDir }) => ({
      path: path.join(resolveDir, file),
      sideEffects: false,
    }));
  },
};

/** The page writes no index either, so the MessagePack encoder may be left out where nothing uses it. */
const noUnusedPacker: Plugin = {
  name: 'no-unused-packer',
  setup(build) {
    build.onResolve({ filter: /^msgpackr\/pack$/ }, async ({ kind, resolveDir }) => {
      const decoder = await build.resolve('msgpackr/unpack', { kind, resolveDir });
      return { path: path.join(path.dirname(decoder.path), 'pack.js'), sideEffects: false };
    });
  },
};

const BASE64_WASM = /"(AGFzbQ[\w+/]+=*)"/g;

/** Writes each kernel with a character for each byte. Compressed, that is a fifth smaller than its base64. */
function withPlainKernels(script: string): string {
  const escape = (char: string): string => JSON.stringify(char).slice(1, -1);
  return script.replace(
    BASE64_WASM,
    (_, base64: string) => `btoa("${atob(base64).replace(/[\n\r"\\]/g, escape)}")`,
  );
}

/**
 * Bundles a folder's `index.html`, `main.ts`, `worker.ts` and `style.css` into a module of strings by file name, so that a
 * program needs no files. What the scripts share, or import on demand, gets files of its own.
 */
export async function inlinePage(folder: string, module: string): Promise<void> {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: Object.entries({ 'main.ts': 'page', 'style.css': 'page', 'worker.ts': 'page-worker' }).map(
      ([file, out]) => ({ in: path.join(folder, file), out }),
    ),
    chunkNames: 'page-[hash]',
    outdir: folder,
    bundle: true,
    splitting: true,
    minify: true,
    charset: 'utf8',
    write: false,
    format: 'esm',
    plugins: [zipReaderOnly, noUnusedPacker],
    logOverride: { 'ignored-bare-import': 'silent' },
  });
  const files = {
    'index.html': await readFile(path.join(folder, 'index.html'), 'utf8'),
    ...Object.fromEntries(outputFiles.map((file) => [path.basename(file.path), withPlainKernels(file.text)])),
  };
  await mkdir(path.dirname(module), { recursive: true });
  await writeFile(module, `export const PAGE: Record<string, string> = ${JSON.stringify(files)};\n`);
}
