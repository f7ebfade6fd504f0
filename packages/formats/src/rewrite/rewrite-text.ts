// Cuts a file that is one record, which may be larger than memory.
import { concat } from '@bd-anchors/core-strings/internal';
import type { Chunks } from '../bytes/byte-stream';
import { addCuts, isBlank, keptStretches, MAX_CHARACTER_BYTES, mayCutFrom, pick } from './cut-bounds';
import { type Cutter, SpanClipper } from './cutter';

/** Regroups the bytes into pieces that end where a cut may start or end. */
async function* cutAtBounds(chunks: Chunks, { plan }: Cutter): Chunks {
  const held: Uint8Array[] = [];
  for await (const chunk of chunks) {
    let end = chunk.length - MAX_CHARACTER_BYTES;
    while (end > 0 && !mayCutFrom(chunk, end, plan.cutAt)) end--;
    if (end > 0) yield concat(Uint8Array, [...held.splice(0), chunk.subarray(0, end)]);
    held.push(chunk.subarray(Math.max(0, end)));
  }
  yield concat(Uint8Array, held);
}

/** Yields the text without its marked spans, or nothing if the record is dropped. */
export async function* rewriteText(chunks: Chunks, cutter: Cutter): Chunks {
  if (cutter.passes(1)) return yield* chunks;
  const marked = await cutter.next();
  if (!marked) return void (await chunks.return?.());
  const clipper = new SpanClipper(marked.spans);
  /** White space waits until it is known whether anything else stays. */
  const waiting: Uint8Array[] = [];
  const removed: number[] = [];
  let [offset, hasRest] = [0, false];
  for await (const letters of cutAtBounds(chunks, cutter)) {
    const kept = keptStretches(letters, clipper.within(offset, offset + letters.length), cutter.plan);
    addCuts(removed, kept, offset);
    offset += letters.length;
    hasRest ||= !isBlank(letters, kept);
    waiting.push(pick(letters, kept));
    if (hasRest) yield* waiting.splice(0);
  }
  if (removed.length === 0) yield* waiting;
  else if (hasRest) cutter.countCuts(marked, removed);
  else cutter.drop(marked);
}
