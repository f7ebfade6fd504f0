import { mkdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';

const PACKAGE = 'node_modules/zstddec';
const BASE64_WASM = /AGFzbQ[\w+/]+=*/;

/**
 * Copies the reference decoder of zstd, as the zstddec package compiles it, into a module with its licence. The
 * package's own wrapper cannot wait for input, and loops for ever on a damaged stream.
 */
export async function inlineZstd(module: string): Promise<void> {
  const read = (file: string): Promise<string> => readFile(path.join(PACKAGE, file), 'utf8');
  const [binary] = BASE64_WASM.exec(await read('dist/zstddec-stream.mjs')) ?? [];
  if (!binary) throw new Error(`${PACKAGE} no longer holds its WebAssembly as base64`);
  await mkdir(path.dirname(module), { recursive: true });
  await writeFile(module, `/*!\n${await read('LICENSE')}*/\nexport const ZSTD: string = '${binary}';\n`);
}
