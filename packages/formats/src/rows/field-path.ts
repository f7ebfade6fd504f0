/** What a path leads to in a row. */
export interface Found {
  values: unknown[];
  /** Whether the path met a null on its way or at its end. */
  hasNull: boolean;
}

export const LIST_STEP = /^\[(\d*)\]/;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

/** The prefixes of `path` that may be a key, longest first, so that a key that itself holds a dot wins. */
export function keysOf(path: string): string[] {
  const cuts = Array.from(path.matchAll(/[.[]/g), ({ index }) => path.slice(0, index));
  return [path, ...cuts.reverse()];
}

/** The path of an array's items: `path`, with `[]` appended unless it is there. */
export function rowsPath(path: string): string {
  return path.endsWith('[]') ? path : `${path}[]`;
}

/** `rest` is what follows a key: nothing, `.key…`, `[]…` or `[number]…`. */
function descend(value: unknown, rest: string, found: Found): boolean {
  if (value === null || value === undefined) return (found.hasNull = true);
  if (rest === '') return found.values.push(value) > 0;
  if (rest.startsWith('.')) return enter(value, rest.slice(1), found);
  const [step, index] = LIST_STEP.exec(rest) ?? [];
  // The content of a chat turn is either a list of parts or a plain string.
  if (index === '' && typeof value === 'string') return found.values.push(value) > 0;
  if (step === undefined || !Array.isArray(value)) return false;
  const items = index === '' ? value : value.slice(Number(index), Number(index) + 1);
  // A chat has turns without text, such as tool calls. One turn with text shows that the path is right.
  return (
    items.filter((item) => descend(item, rest.slice(step.length), found)).length > 0 || items.length === 0
  );
}

function enter(value: unknown, path: string, found: Found): boolean {
  if (!isObject(value)) return false;
  if (Object.hasOwn(value, path)) return descend(value[path], '', found);
  return keysOf(path).some(
    (key) => Object.hasOwn(value, key) && descend(value[key], path.slice(key.length), found),
  );
}

/** The values at a path such as `doc.body`, `messages[].content` or `choices[0]`; undefined if the row lacks it. */
export function follow(row: unknown, path: string): Found | undefined {
  const found = { values: [], hasNull: false };
  return enter(row, path, found) ? found : undefined;
}

const MAX_DEPTH = 10;
const SAMPLED_ITEMS = 20;

/** The paths in a row that lead to text, for an error to list. */
export function textPaths(value: unknown, path = '', depth = 0): string[] {
  if (typeof value === 'string' || value instanceof Uint8Array) return [path];
  if (depth > MAX_DEPTH) return [];
  if (Array.isArray(value))
    return [
      ...new Set(value.slice(0, SAMPLED_ITEMS).flatMap((item) => textPaths(item, `${path}[]`, depth + 1))),
    ];
  if (!isObject(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    textPaths(inner, path ? `${path}.${key}` : key, depth + 1),
  );
}
