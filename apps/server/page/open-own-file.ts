// Opens a visitor's file in the worker: a saved index where it is, and any other file by indexing it in memory.
import { ShardBuilder } from '@bd-anchors/bd-index/internal';
import type { Message, Progress } from '@bd-anchors/core-strings';
import { readRecords } from '@bd-anchors/formats';
import { looksLikeIndex, SIGNATURE_BYTES } from '@bd-anchors/serialization';
import { type Collection, openCollection } from '@bd-anchors/shards/browser';
import { collectionOfShards } from '@bd-anchors/shards/internal/portable';

/** Half the command's default: such files are small, and this finds shorter shared passages. */
const MIN_LENGTH = 32;

export async function openOwnFile(
  file: File,
  onProgress: (progress: Progress) => void,
  onWarning: (warning: Message) => void,
): Promise<Collection> {
  const head = new Uint8Array(await file.slice(0, SIGNATURE_BYTES).arrayBuffer());
  if (file.name.endsWith('.bda') || looksLikeIndex(head)) return openCollection(file);
  let done = 0;
  const counting = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      onProgress({ phase: 'read', done: (done += chunk.length), total: file.size });
      next.enqueue(chunk);
    },
  });
  const reader = await readRecords(file.stream().pipeThrough(counting), { name: file.name, onWarning });
  const builder = new ShardBuilder({ alphabet: reader.alphabet, minLength: MIN_LENGTH, onProgress });
  for await (const batch of reader) builder.addBatch(batch.names, batch);
  return collectionOfShards([builder.finish()]);
}
