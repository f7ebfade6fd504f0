import { checkInteger, checkOptions } from '@bd-anchors/core-strings/internal';
import { tagOf, tagOfChunks } from './bucket';
import { CLAIM, liveClaims } from './claims';
import type { Library } from './collection-store';

export interface PruneOptions {
  /** Leaves what was written or reused within this time. Default 0, and an hour for unfinished writes of release 1. */
  olderThanSeconds?: number;
}

export interface Pruned {
  /** Unfinished writes count too. */
  objects: number;
  /** By how much the store shrank meanwhile. */
  bytes: number;
}

/** Writers that make no claims are told from dead ones by time alone. */
const UNCLAIMED_WRITE_SECONDS = 3600;
const OF_A_SHARD = /^(?:shard|head|input|failure|marks)\/(.*)$/;

/**
 * Removes what no collection uses and no running build claims. The order of the reads makes that safe. A build
 * claims, then writes or renews, then publishes, and then lets go. So what is in the first lists and still needed
 * is claimed when the claims are read, or listed by a collection after that, or renewed and then not removed.
 */
export async function prune(library: Library, options: PruneOptions): Promise<Pruned> {
  const { bucket } = library;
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
  const used = await library.usedShards();

  let objects = 0;
  for (const info of infos) {
    const id = OF_A_SHARD.exec(info.name)?.[1];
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
