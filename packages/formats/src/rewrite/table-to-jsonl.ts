import { concat } from '@bd-anchors/core-strings/internal';
import { type Inspected, readInspected } from '../read-records';
import { JsonRowLog } from '../rows/row-json';
import type { Cutter } from './cutter';
import { cutJson } from './json-cuts';

const LINE_END = Uint8Array.of(0x0a);

/** Yields each kept row of a table as a line of JSON. Returns the columns whose type JSON lacks. */
export async function* tableToJsonl(
  inspected: Inspected,
  cutter: Cutter,
): AsyncGenerator<Uint8Array, string[]> {
  const log = (inspected.context.jsonRows = new JsonRowLog());
  const batches = (await readInspected(inspected))[Symbol.asyncIterator]();
  try {
    while (!(await batches.next()).done) {
      const pieces: Uint8Array[] = [];
      for (const { json, field } of log.take()) {
        const passes = cutter.passes(1);
        const marked = passes ? undefined : await cutter.next(true);
        const line = passes ? json : marked && cutJson(json, field, marked, cutter);
        if (line) pieces.push(line, LINE_END);
      }
      yield concat(Uint8Array, pieces);
    }
  } finally {
    await batches.return?.();
  }
  return [...log.retypedColumns];
}
