// Parsing and linking ES modules takes most of a small job's time, and each worker thread pays it again. Node 20 can
// keep
// bytecode only for scripts. So the chunks of a program become scripts, each with V8's bytecode beside it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { type Plugin, transform } from 'esbuild';
import type { Options } from 'tsup';

const LAUNCHER = '../../tooling/build/src/launcher.ts';
/** A larger file that is no shared chunk holds the libraries of one command. Its bytecode would double the package. */
const MAX_CACHED_LENGTH = 2 ** 18;

async function asScript(module: string): Promise<string> {
  const { code } = await transform(module, {
    format: 'cjs',
    target: 'node20',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__url.href' },
    minifyWhitespace: true,
    lineLimit: 200,
  });
  // esbuild would wrap the exports in getters that all share one function, which V8 cannot inline.
  const direct = code.replace(
    /module\.exports=\s*__toCommonJS\(\s*(\w+)\)/,
    'module.exports=Object.defineProperty($1,"__esModule",{value:true})',
  );
  // A line may end at the dot.
  const url = code.includes('__url.') ? 'const __url=require("node:url").pathToFileURL(__filename);' : '';
  return `(function(require,module,__filename){"use strict";${url}\n${direct}})`;
}

/** Of every function, not only of those that run at once. The flag must be back before V8 notes its flags. */
function compile(script: string, filename: string): Buffer {
  setFlagsFromString('--no-lazy');
  // A name that was cut from a path would take all of the builder's path into the bytecode, so it is copied.
  const compiled = new Script(script, { filename: Buffer.from(filename).toString() });
  setFlagsFromString('--lazy');
  return compiled.createCachedData();
}

function toScripts(entries: string[]): Plugin {
  return {
    name: 'code-cache',
    setup: (build) =>
      build.onEnd(async ({ outputFiles = [] }) => {
        mkdirSync('dist', { recursive: true });
        for (const file of outputFiles) {
          const script = await asScript(file.text);
          file.contents = Buffer.from(script);
          if (basename(file.path).startsWith('chunk-') || script.length <= MAX_CACHED_LENGTH)
            writeFileSync(`${file.path}.cache`, compile(script, basename(file.path)));
        }
        const launcher = await transform(readFileSync(LAUNCHER, 'utf8'), { loader: 'ts', format: 'cjs' });
        for (const entry of entries)
          writeFileSync(`dist/${entry}.js`, `#!/usr/bin/env node\n${launcher.code}`, { mode: 0o755 });
        writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
      }),
  };
}

/** The same program, quicker to start. Its entries can have no top-level `await`. */
export function withCodeCache(program: Options, entries: string[]): Options {
  return {
    ...program,
    entry: Object.fromEntries(entries.map((entry) => [`${entry}.main`, `src/${entry}.ts`])),
    banner: {},
    esbuildPlugins: [...(program.esbuildPlugins ?? []), toScripts(entries)],
  };
}
