// The entry of a program that `withCodeCache` has built. It runs `NAME.main.js`, and loads each chunk with its bytecode.
// This file becomes CommonJS, which has `require`, `__dirname` and `__filename`.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Script } from 'node:vm';

const modules = new Map<string, { exports: unknown }>();

/** V8 refuses bytecode that another version or other flags have made, and then compiles the source as usual. */
function bytecodeOf(filename: string): Buffer | undefined {
  try {
    return readFileSync(`${filename}.cache`);
  } catch {
    return undefined;
  }
}

function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name); // eslint-disable-line @typescript-eslint/no-require-imports
  const known = modules.get(name);
  if (known) return known.exports;
  const [module, filename] = [{ exports: {} }, join(__dirname, name)];
  modules.set(name, module);
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: bytecodeOf(filename) });
  script.runInThisContext()(load, module, filename);
  return module.exports;
}

load(`./${basename(__filename, '.js')}.main.js`);
