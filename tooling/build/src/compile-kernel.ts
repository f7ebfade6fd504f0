import { mkdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Program } from 'assemblyscript';
import type { MemoryStream } from 'assemblyscript/asc';
import type { Transform } from 'assemblyscript/transform';
import { kernelTypes } from './kernel-types';

const FLAGS = [
  ...[
    '--runtime',
    'stub',
    '--importMemory',
    '--noExportMemory',
    '--maximumMemory',
    '65535',
    '--use',
    'abort=',
  ],
  ...['--enable', 'simd', '--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert'],
];

/** Kernels import one another as `@bd-anchors/<package>/kernel/<file>`, straight from the sources. */
const SIBLING_KERNEL = /node_modules[\\/]@bd-anchors[\\/]([\w-]+)[\\/](kernel[\\/].+)$/;

/**
 * AssemblyScript's decorators `@inline` and `@unmanaged` are not valid TypeScript, so kernels write them as
 * comments. That keeps them readable by the linter and the formatter.
 */
const DECORATOR_COMMENT = /^\/\/ (@inline|@unmanaged)$/gm;

/** The host fills a field marked with `!`. AssemblyScript would check it for null at every read. */
const REQUIRED_FIELD = /^( {2}\w+)!:/gm;

/**
 * V8 moves a function to its optimised code only between calls. So a long loop calls a function for each step
 * of its range, and the name keeps that function from being inlined again.
 */
const NEVER_INLINED = '*Step*';

async function readSource(packageDir: string, file: string): Promise<string | null> {
  const sibling = SIBLING_KERNEL.exec(file);
  const resolved = sibling ? path.join(packageDir, '..', sibling[1], sibling[2]) : file;
  const source = await readFile(resolved, 'utf8').catch(() => null);
  return source?.replace(DECORATOR_COMMENT, '$1').replace(REQUIRED_FIELD, '$1:') ?? null;
}

async function compile(packageDir: string, flags: string[]): Promise<{ types: string; base64: string }> {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const compiler = await import('assemblyscript');
  let types = '';
  let program: Program;
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    ['kernel/index.ts', '--baseDir', packageDir, '--outFile', 'kernel.wasm', ...FLAGS, ...flags],
    {
      transforms: [
        {
          afterInitialize(initialized) {
            program = initialized;
          },
          afterCompile(module) {
            types = kernelTypes(compiler, program, (name) => {
              const { init } = binaryen.getGlobalInfo(module.getGlobal(name));
              return (binaryen.getExpressionInfo(init) as unknown as { value: number }).value;
            });
            binaryen.setPassArgument('no-inline', NEVER_INLINED);
            module.runPasses(['no-inline']);
          },
        } as Transform,
      ],
      readFile: (file, baseDir) => readSource(packageDir, path.resolve(baseDir, file)),
      writeFile: (_file, contents) => {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error || !binary)
    throw new Error(`The kernel of ${packageDir} does not compile:\n${(stderr as MemoryStream).toString()}`);
  // Static data, such as a string, would be written over the heap whenever the kernel is instantiated.
  if (binaryen.readBinary(binary).emitText().includes('\n (data '))
    throw new Error(`The kernel of ${packageDir} has static data`);
  return { types, base64: Buffer.from(binary).toString('base64') };
}

/**
 * Compiles a package's `kernel/index.ts` to WebAssembly, inlined as base64 in `src/generated/kernel.ts` with its types.
 * With a `variant`, it is compiled a second time, as `KERNEL_<variant>`; only then is `BUILT_<variant>` 1.
 */
export async function compileKernel(packageDir: string, variant?: string): Promise<void> {
  const flagsFor = (value: 0 | 1): string[] => [
    ...(variant ? ['--use', `BUILT_${variant}=${value}`] : []),
    ...debugFlags(),
  ];
  const usual = await compile(packageDir, flagsFor(0));
  const other = variant ? await compile(packageDir, flagsFor(1)) : undefined;
  const lines = [usual.types, `export const KERNEL: string = '${usual.base64}';`];
  if (other) lines.push(`export const KERNEL_${variant}: string = '${other.base64}';`);
  const generated = path.join(packageDir, 'src', 'generated');
  await mkdir(generated, { recursive: true });
  await writeFile(path.join(generated, 'kernel.ts'), `${lines.join('\n')}\n`);
}

/** `BDA_KERNEL_NAMES=1` keeps function names in the binary, for profilers. */
function debugFlags(): string[] {
  return process.env.BDA_KERNEL_NAMES ? ['--debug'] : [];
}
