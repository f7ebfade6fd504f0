// Writes the TypeScript side of a kernel from the compiler's own view of it: its functions and constants, its
// enums, the functions that it calls in the host, and a class for each of its structures.
import type * as Compiler from 'assemblyscript';

/** How a field of each type is read from a DataView, and what TypeScript calls the type. */
const SCALARS: Record<string, { access?: string; type: string }> = {
  bool: { access: 'Uint8', type: 'boolean' },
  i32: { access: 'Int32', type: 'number' },
  u32: { access: 'Uint32', type: 'number' },
  f64: { access: 'Float64', type: 'number' },
  usize: { access: 'Uint32', type: 'Pointer' },
  i64: { type: 'bigint' },
  u64: { type: 'bigint' },
  void: { type: 'void' },
};

interface Field {
  name: string;
  type: string;
  offset: number;
  /** One without an initial value must be given when the structure is made. The others start as zero. */
  isRequired: boolean;
}

class TypeWriter {
  readonly #structures = new Map<string, string>();
  readonly #enums = new Map<string, string>();

  constructor(
    private readonly compiler: typeof Compiler,
    private readonly program: Compiler.Program,
    private readonly constantOf: (global: string) => number,
  ) {}

  write(): string {
    const { FunctionPrototype, Global } = this.compiler;
    // The compiler's types call this a const enum, but it exists at run time.
    const { CommonFlags } = this.compiler as unknown as { CommonFlags: Record<'Const', number> };
    const [functions, constants]: string[][] = [[], []];
    const entry = this.program.sources.find(({ normalizedPath }) => normalizedPath === 'kernel/index.ts');
    for (const [name, element] of exportsOf(this.program.filesByName.get(String(entry?.internalPath)))) {
      if (element instanceof FunctionPrototype) functions.push(this.#signature(name, element, true));
      if (element instanceof this.compiler.Enum) this.#typeOf(name, element);
      if (!(element instanceof Global)) continue;
      if (!element.is(CommonFlags.Const))
        throw new Error(`${name} is a mutable global; keep it in a structure`);
      constants.push(`export const ${name} = ${this.constantOf(element.internalName)};`);
    }
    const imported = exportsOf(this.program.filesByName.get('kernel/host')).map(([name, element]) =>
      this.#signature(name, element as Compiler.FunctionPrototype, false),
    );
    const body = [
      ...constants,
      ...this.#enums.values(),
      ...this.#structures.values(),
      `/** Pointers and unsigned results arrive signed. */\nexport interface Exports {\n${functions.join('\n')}\n}`,
      ...(imported.length > 0 ? [`export interface Host {\n${imported.join('\n')}\n}`] : []),
    ].join('\n\n');
    const used = ['Heap', 'Pointer', 'Ref'].filter((name) => new RegExp(`\\b${name}\\b(?! and)`).test(body));
    return `import type { ${used.join(', ')} } from '@bd-anchors/core-strings/internal';\n\n${body}\n`;
  }

  #signature(name: string, prototype: Compiler.FunctionPrototype, isExport: boolean): string {
    const { parameters, returnType } = prototype.functionTypeNode;
    // WebAssembly takes a boolean from JavaScript, but gives a number.
    const typeOf = (node: Compiler.TypeNode, isToKernel: boolean): string => {
      const type = this.#typeOf(node.range.toString(), prototype);
      return type === 'boolean' && !isToKernel ? 'number' : type;
    };
    const list = parameters.map((parameter) => `${parameter.name.text}: ${typeOf(parameter.type, isExport)}`);
    return `  ${name}(${list.join(', ')}): ${typeOf(returnType, !isExport)};`;
  }

  #typeOf(name: string, scope: Compiler.Element): string {
    if (name in SCALARS) return SCALARS[name].type;
    const element = scope.lookup(name);
    if (element instanceof this.compiler.TypeDefinition)
      return this.#typeOf(element.typeNode.range.toString(), element);
    if (element instanceof this.compiler.Enum) {
      this.#enums.set(name, `export ${element.declaration.range.toString().replace(/^export /, '')}`);
      return name;
    }
    if (!(element instanceof this.compiler.ClassPrototype))
      throw new Error(`${name} cannot be passed to TypeScript`);
    if (!this.#structures.has(name)) this.#structures.set(name, '').set(name, this.#structure(element));
    return `Ref<'${name}'>`;
  }

  #fieldsOf(instance: Compiler.Class): Field[] {
    return [...(instance.members?.values() ?? [])].flatMap((member) => {
      if (!(member instanceof this.compiler.PropertyPrototype) || !member.instance) return [];
      const { type, initializer } = member.fieldDeclaration as Compiler.FieldDeclaration;
      const written = String(type?.range.toString());
      const field = { name: member.name, offset: member.instance.memoryOffset, isRequired: !initializer };
      if (initializer && !/^(0|false)$/.test(initializer.range.toString()))
        throw new Error(`${member.name} must start as zero`);
      return { ...field, type: written in SCALARS ? written : this.#typeOf(written, member.parent) };
    });
  }

  #structure(prototype: Compiler.ClassPrototype): string {
    const instance = this.program.resolver.resolveClass(prototype, null) as Compiler.Class;
    const refs = [];
    for (let own: Compiler.Class | null = instance; own; own = own.base) refs.push(`Ref<'${own.name}'>`);
    const fields = this.#fieldsOf(instance);
    const typeOf = ({ type }: Field): string => SCALARS[type]?.type ?? type;
    const accessors = fields.map((field) => {
      const { access = 'Uint32' } = SCALARS[field.type] ?? {};
      const [place, endian] = [`this.at + ${field.offset}`, field.type === 'bool' ? '' : ', true'];
      const read = `this.#heap.view.get${access}(${place}${endian})`;
      return `  get ${field.name}(): ${typeOf(field)} { return ${field.type === 'bool' ? `${read} !== 0` : `${read} as ${typeOf(field)}`}; }
  set ${field.name}(value: ${typeOf(field)}) { this.#heap.view.set${access}(${place}, Number(value)${endian}); }`;
    });
    const required = fields.filter(({ isRequired }) => isRequired);
    const parameter = required.map((field) => `${field.name}: ${typeOf(field)}`).join('; ');
    return `export class ${instance.name} {
  readonly at: ${refs.join(' & ')};
  readonly #heap: Heap;
  constructor(heap: Heap${parameter && `, fields: { ${parameter} }`}) {
    this.#heap = heap;
    this.at = heap.allocateZeros(${instance.nextMemoryOffset}) as ${refs.join(' & ')};
${required.map(({ name }) => `    this.${name} = fields.${name};`).join('\n')}
  }
${accessors.join('\n')}
}`;
  }
}

function exportsOf(file: Compiler.File | undefined): [string, Compiler.DeclaredElement][] {
  return [...(file?.exports ?? []), ...(file?.exportsStar ?? []).flatMap(exportsOf)];
}

export function kernelTypes(
  compiler: typeof Compiler,
  program: Compiler.Program,
  constantOf: (global: string) => number,
): string {
  return new TypeWriter(compiler, program, constantOf).write();
}
