import { indexOf, PageCache, Shard } from '@bd-anchors/bd-index/internal';
import { Unpackr } from 'msgpackr';
import { checksum } from './codecs';
import { FrameWriter } from './frames';
import { bytesAsSource } from './index-file';
import { readLayout } from './layout';
import { pagedSections } from './pages';

const caches = new Map();

/** The first shard of a file, searched in place through a cache of so many pages. */
export function inPlace(file, pages = 3) {
  const source = bytesAsSource(file, 'the input');
  const {
    parameters,
    shards: [{ location }],
  } = readLayout(source);
  const cache = caches.get(pages) ?? new PageCache(4096 * pages);
  caches.set(pages, cache);
  return indexOf(Shard.inPlace(parameters, location.shape, pagedSections(source, location), cache));
}

function framed(tag, lengthBytes, bin, sum) {
  const frame = Buffer.concat([Buffer.of(tag), Buffer.alloc(lengthBytes), bin, Buffer.of(0xce, 0, 0, 0, 0)]);
  frame.writeUIntBE(bin.length, 1, lengthBytes);
  frame.writeUInt32BE(sum >>> 0, frame.length - 4);
  return frame;
}

/** A file of one shard with its maps and bins changed, and its checksums made to fit. */
export function forge(file, change) {
  const frames = new Unpackr({ useRecords: false }).unpackMultiple(file).filter((_, i) => i % 2 === 0);
  const [header, map, ...rest] = change(frames);
  const [first, shard] = [new FrameWriter(), new FrameWriter()];
  const frame = (bin, page) =>
    frames[0].formatVersion === 1
      ? framed(0xc6, 4, bin, (shard.chain = checksum(bin, shard.chain)))
      : framed(0xc5, 2, bin, checksum(bin, page) ^ map.digest);
  const body = [...first.map(header), ...shard.map(map), ...rest.slice(0, -1).map(frame)];
  const seed = checksum(new Uint8Array(Uint32Array.of(first.chain, shard.chain).buffer), 0);
  return Buffer.concat([...body, ...new FrameWriter(seed).map(rest.at(-1))]);
}
