import { mkdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';

/**
 * Bundles a folder's `index.html`, `main.ts` and `style.css` into a module of strings by file name, so that a
 * program needs no files. What `main.ts` imports on demand gets files of its own.
 */
export async function inlinePage(folder: string, module: string): Promise<void> {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: ['main.ts', 'style.css'].map((file) => ({ in: path.join(folder, file), out: 'page' })),
    chunkNames: 'page-[hash]',
    outdir: folder,
    bundle: true,
    splitting: true,
    minify: true,
    write: false,
    format: 'esm',
  });
  const files = {
    'index.html': await readFile(path.join(folder, 'index.html'), 'utf8'),
    ...Object.fromEntries(outputFiles.map((file) => [path.basename(file.path), file.text])),
  };
  await mkdir(path.dirname(module), { recursive: true });
  await writeFile(module, `export const PAGE: Record<string, string> = ${JSON.stringify(files)};\n`);
}
