import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { codeBlocks } from '@bd-anchors/oracles/code-blocks';
import { ROOT } from '@bd-anchors/oracles/paths';
import { run } from '@bd-anchors/oracles/processes';
import { install, releaseTool, TYPE_CHECK, USER_ENV } from './trial';
import type { Package } from './workspace';

const IMPORT = /^import (\{[^}]*\}) from ('.*');\n/gm;

/** An example as each kind of file. TypeScript keeps `import` in CommonJS, but neither has `await` at the top. */
function variantsOf(code: string): Record<string, string> {
  const body = `void (async () => {\n${code.replace(IMPORT, '')}})();\n`;
  const imports = code.match(IMPORT)?.join('') ?? '';
  return {
    mjs: code,
    mts: code,
    cjs: imports.replace(IMPORT, 'const $1 = require($2);\n') + body,
    cts: imports + body,
  };
}

/** Installs a library with only its declared dependencies, and runs and type-checks its README's examples. */
export function tryLibrary(
  library: Package,
  tarballs: Record<string, string>,
  folder: string,
  natsUrl: string,
): void {
  releaseTool('attw', [tarballs[library.name], '--profile', 'node16']);
  const own = [library.name, ...Object.keys(library.dependencies ?? {})].filter((name) => name in tarballs);
  install(folder, {
    dependencies: Object.fromEntries(own.map((name) => [name, tarballs[name]])),
    overrides: tarballs,
  });

  const readme = readFileSync(path.join(folder, 'node_modules', library.name, 'README.md'), 'utf8');
  const examples = codeBlocks(readme.replaceAll('nats://localhost:4222', natsUrl), ['js', 'ts']);
  assert(examples.length > 0, `${library.name} has no example`);
  const typed: string[] = [];
  for (const [i, { code, output }] of examples.entries()) {
    for (const [extension, variant] of Object.entries(variantsOf(code))) {
      const file = `example-${i}.${extension}`;
      writeFileSync(path.join(folder, file), variant);
      if (extension.endsWith('ts')) typed.push(file);
      else
        assert.equal(
          run(process.execPath, [file], { cwd: folder, env: USER_ENV }),
          output,
          `${library.name}, ${file}`,
        );
    }
  }
  run(path.join(ROOT, 'node_modules/.bin/tsc'), [...TYPE_CHECK, ...typed], { cwd: folder });
}
