// A Parquet schema as lists, maps and structs, with the definition and repetition levels that mark each.
import type { SchemaElement, SchemaTree } from 'hyparquet';

/** A column of plain values, of which a row group has one chunk. */
export interface Leaf {
  /** The leaf's index among the file's leaves, from 0. */
  index: number;
  element: SchemaElement;
  /** The nodes from the root to the leaf. */
  path: SchemaTree[];
  maxDefinition: number;
  maxRepetition: number;
}

/** The structure of a value. It is null below the definition level `definedAt`. `leaves` are all leaves within it. */
export type Shape = { definedAt: number; leaves: Leaf[] } & (
  | { kind: 'leaf' }
  | { kind: 'struct'; fields: [name: string, shape: Shape][]; isVariant: boolean }
  /** The items of a map are structs of a key and a value. */
  | { kind: 'list' | 'map'; item: Shape; repeatsAt: number }
);

export interface Schema {
  columns: Map<string, Shape>;
  leaves: Leaf[];
}

interface Levels {
  path: SchemaTree[];
  definition: number;
  repetition: number;
}

function enter({ path, definition, repetition }: Levels, node: SchemaTree): Levels {
  const kind = node.element.repetition_type;
  return {
    path: [...path, node],
    definition: definition + Number(kind !== 'REQUIRED'),
    repetition: repetition + Number(kind === 'REPEATED'),
  };
}

export function schemaOf(root: SchemaTree): Schema {
  const leaves: Leaf[] = [];

  function listOf(kind: 'list' | 'map', item: Shape, { definition, repetition }: Levels): Shape {
    return { kind, item, definedAt: definition, repeatsAt: repetition + 1, leaves: item.leaves };
  }

  function fieldShape(node: SchemaTree, outer: Levels): Shape {
    const shape = valueShape(node, enter(outer, node));
    return node.element.repetition_type === 'REPEATED' ? listOf('list', shape, outer) : shape;
  }

  /** Recognises lists by Parquet's backward-compatibility rules. */
  function valueShape({ element, children }: SchemaTree, levels: Levels): Shape {
    const { path, definition: definedAt, repetition } = levels;
    if (children.length === 0) {
      const leaf = {
        index: leaves.length,
        element,
        path,
        maxDefinition: definedAt,
        maxRepetition: repetition,
      };
      leaves.push(leaf);
      return { kind: 'leaf', definedAt, leaves: [leaf] };
    }
    const [child] = children;
    const type = element.logical_type?.type ?? element.converted_type;
    if (children.length === 1 && child.element.repetition_type === 'REPEATED') {
      const inner = enter(levels, child);
      const isWrapper =
        child.children.length === 1 && !['array', `${element.name}_tuple`].includes(child.element.name);
      if (type === 'LIST')
        return listOf(
          'list',
          isWrapper ? fieldShape(child.children[0], inner) : valueShape(child, inner),
          levels,
        );
      if ((type === 'MAP' || type === 'MAP_KEY_VALUE') && child.children.length === 2)
        return listOf('map', valueShape(child, inner), levels);
    }
    const fields = children.map((node): [string, Shape] => [node.element.name, fieldShape(node, levels)]);
    const within = fields.flatMap(([, shape]) => shape.leaves);
    return { kind: 'struct', fields, isVariant: type === 'VARIANT', definedAt, leaves: within };
  }

  const top = { path: [root], definition: 0, repetition: 0 };
  return {
    columns: new Map(root.children.map((node) => [node.element.name, fieldShape(node, top)])),
    leaves,
  };
}
