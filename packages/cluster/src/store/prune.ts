import { checkInteger, checkOptions } from '@bd-anchors/core-strings/internal';
import { tagOf, tagOfChunks } from './bucket';
import { CLAIM, liveClaims } from './claims';
import type { CollectionStore } from './collection-store';

/** The options of `Cluster.prune`. */
export interface PruneOptions {
  /**
   * Keeps objects that were written or reused within this many seconds. The default is 0, but an hour for unfinished
   * writes of release 1.
   */
  olderThanSeconds?: number;
}

/** What `Cluster.prune` freed. */
export interface Pruned {
  /** The number of objects removed, unfinished writes included. */
  objects: number;
  /** The bytes by which the store shrank during the call. */
  bytes: number;
}

/** Release 1 makes no claims, so its unfinished writes count as abandoned only at this age. */
const UNCLAIMED_WRITE_SECONDS = 3600;
const NAME_WITH_ID = /^(?:shard|head|input|failure|marks)\/(.*)$/;

/**
 * Removes what no collection uses and no running build claims. The order of the reads makes that safe. A build claims
 * a shard, writes or renews it, publishes the collection, and only then releases the claim. So an object that was
 * listed here and is still needed is either claimed when the claims are read, or in a collection when those are read,
 * or has been renewed, in which case `removeRevision` keeps it.
 */
export async function prune(store: CollectionStore, options: PruneOptions): Promise<Pruned> {
  const { bucket } = store;
  const { link, stream } = bucket;
  const { olderThanSeconds } = checkOptions(options);
  if (olderThanSeconds !== undefined) checkInteger('olderThanSeconds', olderThanSeconds, 0);
  const isOld = (storedAt: number, seconds = 0): boolean =>
    seconds === 0 || Date.now() - storedAt >= 1000 * seconds;

  const bytesBefore = await link.persistently(() => stream.bytes());
  const nuids = await link.persistently(() => stream.nuids());
  const infos = await bucket.infos();
  const claims = await liveClaims(bucket);
  const described = new Set(
    [...infos, ...(await bucket.infos())].filter(({ deleted }) => !deleted).map(({ nuid }) => nuid),
  );
  const used = await store.usedShards();

  let objects = 0;
  for (const info of infos) {
    const id = NAME_WITH_ID.exec(info.name)?.[1];
    if (info.deleted || (info.name.startsWith(CLAIM) && !claims.names.has(info.name)))
      await bucket.removeRevision(info);
    if (info.deleted || id === undefined || claims.tags.has(tagOf(info.name))) continue;
    const isUsed = used.has(id) && /^(shard|head)\//.test(info.name);
    if (!isUsed && isOld(info.storedAt, olderThanSeconds) && (await bucket.removeRevision(info))) objects++;
  }
  for (const nuid of nuids) {
    const tag = tagOfChunks(nuid);
    if (described.has(nuid) || claims.tags.has(tag ?? '')) continue;
    const last = await link.persistently(() => stream.lastChunk(nuid));
    if (!last || !isOld(last.storedAt, olderThanSeconds ?? (tag ? 0 : UNCLAIMED_WRITE_SECONDS))) continue;
    await link.persistently(() => stream.purgeChunks(nuid));
    objects++;
  }
  return { objects, bytes: Math.max(0, bytesBefore - (await link.persistently(() => stream.bytes()))) };
}
