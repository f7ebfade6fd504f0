// Checks the types of every workspace, and writes the type declarations of the libraries. Each workspace is checked on
// its own, against the declarations that its dependencies publish. One process does it all, so that the standard library
// and Node's types are parsed once.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { bundleDeclarations } from './bundle-declarations';

const ROOT = path.resolve(import.meta.dirname, '../../..');
const CONFIGS = ['tsconfig.json', 'page/tsconfig.json'];

interface Manifest {
  name: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  exports?: Record<string, unknown>;
}

/** The folders of the workspaces with their manifests, each after those that it depends on. */
function workspacesInOrder(): Map<string, Manifest> {
  const all = ['packages', 'apps', 'tooling']
    .flatMap((group) => readdirSync(path.join(ROOT, group)).map((name) => path.join(ROOT, group, name)))
    .filter((folder) => existsSync(path.join(folder, 'package.json')))
    .map((folder) => ({
      folder,
      manifest: JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as Manifest,
    }));
  const ordered = new Map<string, Manifest>();
  function visit({ folder, manifest }: (typeof all)[number]): void {
    if (ordered.has(folder)) return;
    const needed = { ...manifest.dependencies, ...manifest.devDependencies };
    all.filter((other) => other.manifest.name in needed).forEach(visit);
    ordered.set(folder, manifest);
  }
  all.forEach(visit);
  return ordered;
}

/** The parsed files of third parties, which no step changes. */
const parsed = new Map<string, ts.SourceFile | undefined>();

function hostFor(options: ts.CompilerOptions): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (file, ...rest) => {
    if (!file.includes('/node_modules/')) return getSourceFile(file, ...rest);
    if (!parsed.has(file)) parsed.set(file, getSourceFile(file, ...rest));
    return parsed.get(file);
  };
  return host;
}

function failOn(diagnostics: readonly ts.Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const host = {
    getCanonicalFileName: (file: string) => file,
    getCurrentDirectory: () => ROOT,
    getNewLine: () => '\n',
  };
  console.error(ts.formatDiagnostics(diagnostics, host));
  process.exit(1);
}

/** Does what `tsc` would. Returns the folder of the declarations, if the configuration asks for them. */
function check(config: string): string | undefined {
  const host = {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic: ts.Diagnostic) => failOn([diagnostic]),
  };
  const { options, fileNames, errors } = ts.getParsedCommandLineOfConfigFile(
    config,
    {},
    host,
  ) as ts.ParsedCommandLine;
  const program = ts.createProgram(fileNames, options, hostFor(options));
  failOn([
    ...errors,
    ...program.getOptionsDiagnostics(),
    ...program.getGlobalDiagnostics(),
    ...program.getSyntacticDiagnostics(),
    ...program.getSemanticDiagnostics(),
  ]);
  if (!options.outDir) return undefined;
  rmSync(options.outDir, { recursive: true, force: true });
  failOn(program.emit().diagnostics);
  return options.outDir;
}

for (const [folder, { exports }] of workspacesInOrder()) {
  for (const config of CONFIGS.map((name) => path.join(folder, name)).filter(existsSync)) {
    const declarations = check(config);
    if (declarations)
      await bundleDeclarations(declarations, path.join(folder, 'dist'), exports && Object.keys(exports));
  }
}
