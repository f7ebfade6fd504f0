import path from 'node:path';
import ts from 'typescript';
import { ROOT } from '@bd-anchors/oracles/paths';
import { LIBRARIES } from './workspace';

const printer = ts.createPrinter({ removeComments: true });

function show(symbol: ts.Symbol): string {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .join('\n')
    .replace(/^declare /gm, '')
    .replace(/^ *(#private;|private .*)\n/gm, '');
}

function isOurs(symbol: ts.Symbol): boolean {
  return (symbol.declarations ?? []).some((declaration) => {
    const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    const file = statement.parent;
    return (
      file &&
      ts.isSourceFile(file) &&
      LIBRARIES.some(({ folder }) => path.resolve(file.fileName).startsWith(folder + path.sep))
    );
  });
}

/** The declarations of every public entry, and of the types that those mention. Needs the types to be built. */
export function libraryReport(): string {
  const entries = LIBRARIES.flatMap(({ name, folder, exports }) =>
    Object.entries(exports)
      .filter(([entry]) => !entry.startsWith('./internal'))
      .map(([entry, files]) => ({
        name: name + entry.slice(1),
        file: path.join(folder, files.import.types),
      })),
  );
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] },
  );
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const sections = entries.map(({ name, file }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
    return { name, symbols: checker.getExportsOfModule(module).map(resolve) };
  });

  const exported = sections.flatMap(({ symbols }) => symbols);
  const reached = new Set(exported);
  const visit = (node: ts.Node): void => {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol && isOurs(resolve(symbol))) reached.add(resolve(symbol));
    node.forEachChild(visit);
  };
  for (const symbol of reached) symbol.declarations?.forEach(visit);
  sections.push({
    name: 'Mentioned above, but not exported',
    symbols: [...reached].filter((symbol) => !exported.includes(symbol)),
  });

  return sections
    .map(({ name, symbols }) => {
      const declarations = symbols.toSorted((a, b) => a.name.localeCompare(b.name, 'en')).map(show);
      return `// ${name}\n\n${declarations.join('\n')}\n`;
    })
    .join('\n');
}

/** The names that `bd-anchors` exports. Each is declared by one of the packages, and so stands in their report. */
export function rootReport(): string {
  const file = path.join(ROOT, 'apps/library/dist/index.d.ts');
  const program = ts.createProgram([file], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
  const names = checker.getExportsOfModule(module).map(({ name }) => name);
  return `// bd-anchors\n\n${names.sort().join('\n')}\n`;
}
