// What the command and the server need to know of a collection beyond its public calls.
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import type { RecordTable } from '@bd-anchors/formats/internal';
import type { Collection } from './collection';
import type { CollectionParts } from './collection-parts';
import type { WholeTaskRunner } from './running/tasks';

/** Returns the internals of a collection, which its public type hides. */
export function partsOf(collection: Collection): CollectionParts {
  return collection.parts;
}

/** Returns a warning if a file cannot be searched in place and was loaded instead. */
export function whyNotInPlace(collection: Collection, name: string): Wording | undefined {
  if (collection.parts.formatVersion !== 1) return undefined;
  return say`${name} has format version 1, and so was loaded; ${{ call: 'mergeCollections' }} upgrades it`;
}

export function recordTableOf({ parts: { catalogs } }: Collection): RecordTable {
  return { name: (record) => catalogs.nameBytes(record), length: (record) => catalogs.length(record) };
}

/** Limits on whole tasks, whose threads each hold the names of all records and the rows of one answer. */
const WHOLE_TASKS = { records: 2 ** 21, budgetPerThread: 2 ** 29 };

/** Returns a runner for whole tasks (see `threads/whole-tasks.ts`), unless threads or memory are too scarce. */
export function wholeTaskRunner({
  parts: { runner, catalogs, budget = Infinity },
}: Collection): WholeTaskRunner | undefined {
  const workers = catalogs.info.records <= WHOLE_TASKS.records ? runner.wholeTasks?.(catalogs) : undefined;
  return workers &&
    budget >= catalogs.info.indexBytes + catalogs.info.letters + workers.threads * WHOLE_TASKS.budgetPerThread
    ? workers
    : undefined;
}
