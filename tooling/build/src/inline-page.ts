import { mkdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';

/** Bundles a folder's `index.html`, `main.ts` and `style.css` into a module of strings, so that a program needs no files. */
export async function inlinePage(folder: string, module: string): Promise<void> {
  const { build } = await import('esbuild');
  const bundle = async (file: string): Promise<string> =>
    (
      await build({
        entryPoints: [path.join(folder, file)],
        bundle: true,
        minify: true,
        write: false,
        format: 'esm',
      })
    ).outputFiles[0].text;
  const page = {
    html: await readFile(path.join(folder, 'index.html'), 'utf8'),
    script: await bundle('main.ts'),
    style: await bundle('style.css'),
  };
  await mkdir(path.dirname(module), { recursive: true });
  await writeFile(module, `export const PAGE = ${JSON.stringify(page)};\n`);
}
