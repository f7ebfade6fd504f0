// What the command and the server need to know of a collection beyond its public calls.
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import type { RecordTable } from '@bd-anchors/formats/internal';
import type { Collection } from './collection';
import type { CollectionParts } from './collection-parts';
import type { WholeTaskRunner } from './running/tasks';

/** What a collection is made of. Its public type hides that. */
export function partsOf(collection: Collection): CollectionParts {
  return collection.parts;
}

/** The warning for a file that was to be searched in place, if it cannot be. */
export function whyNotInPlace(collection: Collection, name: string): Wording | undefined {
  if (collection.parts.formatVersion !== 1) return undefined;
  return say`${name} has format version 1, and so was loaded; ${{ call: 'mergeCollections' }} upgrades it`;
}

export function recordTableOf({ parts: { catalogs } }: Collection): RecordTable {
  return { name: (record) => catalogs.nameBytes(record), length: (record) => catalogs.length(record) };
}

/** Each thread of a whole task holds the names of all records, and the rows of its own answer. */
const WHOLE_TASKS = { records: 2 ** 21, budgetPerThread: 2 ** 29 };

/** Nothing if there are no threads for whole tasks, or too little memory. */
export function wholeTaskRunner({
  parts: { runner, catalogs, budget = Infinity },
}: Collection): WholeTaskRunner | undefined {
  const workers = catalogs.info.records <= WHOLE_TASKS.records ? runner.wholeTasks?.(catalogs) : undefined;
  return workers &&
    budget >= catalogs.info.indexBytes + catalogs.info.letters + workers.threads * WHOLE_TASKS.budgetPerThread
    ? workers
    : undefined;
}
