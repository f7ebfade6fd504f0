// Finds the rows that lie within a JSON value, such as the questions of SQuAD, by their offsets.
import { keysOf, LIST_STEP, rowsPath } from './field-path';
import { JsonScanner } from './json-scanner';

const [QUOTE, COMMA, COLON, SPACE] = [0x22, 0x2c, 0x3a, 0x20];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const LOWER_N = 0x6e;
const decoder = new TextDecoder();

/** A value within the bytes. `isFirst` tells whether it opens its array. */
export interface JsonSpan {
  start: number;
  end: number;
  isFirst: boolean;
}

/** Finds rows without parsing them. Its methods throw a `SyntaxError` where the JSON is broken. */
export class JsonRowFinder {
  readonly #rows: JsonSpan[] = [];
  /** For each object that holds an array of rows: where its members start, the array's key, and the number of rows. */
  readonly #siblings: { members: Map<string | undefined, number>; key: string; rows: number }[] = [];

  /** `location` gives the file and line of the value, for errors. */
  constructor(
    private readonly json: Uint8Array,
    private readonly location: () => string,
  ) {}

  /** The items of the arrays at a path, which may end in `[]` or not. Undefined if the value lacks the path. */
  find(path: string): JsonSpan[] | undefined {
    const start = this.#skipSpace(0);
    if (this.#skipSpace(this.#endOf(start)) < this.json.length) throw new SyntaxError('more follows');
    const rest = (path.startsWith('[') ? '' : '.') + rowsPath(path);
    // The items of a top-level array come here one at a time, so a leading `[]` is already consumed.
    const within = this.json[start] === OPEN_OBJECT ? rest.replace(/^\[\](?=\.)/, '') : rest;
    return this.#descend(start, within) ? this.#rows : undefined;
  }

  /** The key of a sibling array with as many items as the rows that were found, as in a table stored by columns. */
  parallelKey(): string | undefined {
    for (const { members, key: rowsKey, rows } of this.#siblings)
      for (const [key, start] of members)
        if (
          key !== rowsKey &&
          rows > 1 &&
          this.json[start] === OPEN_ARRAY &&
          this.#children(start).length === rows
        )
          return key;
    return undefined;
  }

  /** `rest` is `.key…`, `[]…` or `[number]…`. */
  #descend(start: number, rest: string): boolean {
    const opening = this.json[start];
    if (opening === LOWER_N) return true;
    if (rest.startsWith('.')) {
      if (opening !== OPEN_OBJECT) return false;
      const members = new Map(this.#children(start).map((child) => [child.key, child.start]));
      return keysOf(rest.slice(1)).some((key) => {
        const [inner, before] = [rest.slice(1 + key.length), this.#rows.length];
        if (!members.has(key) || !this.#descend(members.get(key) as number, inner)) return false;
        if (inner === '[]') this.#siblings.push({ members, key, rows: this.#rows.length - before });
        return true;
      });
    }
    const [step, index] = LIST_STEP.exec(rest) ?? [];
    if (step === undefined || opening !== OPEN_ARRAY) return false;
    const all = this.#children(start);
    if (rest === '[]') for (const item of all) this.#rows.push(item);
    const items = index === '' ? all : all.slice(Number(index), Number(index) + 1);
    if (rest === '[]' || items.length === 0) return true;
    return items.filter((item) => this.#descend(item.start, rest.slice(step.length))).length > 0;
  }

  /** The items of an array, or the members of an object. */
  #children(opening: number): (JsonSpan & { key?: string })[] {
    const { json } = this;
    const close = json[opening] === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
    const children: (JsonSpan & { key?: string })[] = [];
    for (let at = this.#skipSpace(opening + 1); json[at] !== close;) {
      let key: string | undefined;
      if (children.length > 0) at = this.#past(COMMA, at);
      if (close === CLOSE_OBJECT) {
        const end = this.#endOf(at);
        key = JSON.parse(decoder.decode(json.subarray(at, end))) as string;
        at = this.#past(COLON, this.#skipSpace(end));
      }
      const end = this.#endOf(at);
      children.push({ start: at, end, isFirst: children.length === 0, key });
      at = this.#skipSpace(end);
    }
    return children;
  }

  #endOf(start: number): number {
    const { json } = this;
    let end = start;
    if ([QUOTE, OPEN_ARRAY, OPEN_OBJECT].includes(json[start]))
      end = new JsonScanner(this.location).scan(json, start);
    else while (json[end] > SPACE && ![COMMA, CLOSE_ARRAY, CLOSE_OBJECT].includes(json[end])) end++;
    if (end <= start) throw new SyntaxError('a value is missing or does not end');
    return end;
  }

  #past(mark: number, at: number): number {
    if (this.json[at] !== mark) throw new SyntaxError(`${String.fromCharCode(mark)} is missing`);
    return this.#skipSpace(at + 1);
  }

  #skipSpace(at: number): number {
    while (this.json[at] <= SPACE) at++;
    return at;
  }
}
