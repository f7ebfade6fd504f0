import { indexOf, PAGE_BYTES, PageCache, Shard } from '@bd-anchors/bd-index/internal';
import fc from 'fast-check';
import { Unpackr } from 'msgpackr';
import { checksum } from './codecs';
import { FrameWriter } from './frames';
import { bytesAsSource } from './index-file';
import { readLayout } from './layout';
import { pagedSections } from './pages';

const caches = new Map();

/** The first shard of a file, searched in place through a cache of `pages` pages. */
export function inPlace(file, pages = 3) {
  const source = bytesAsSource(file, 'the input');
  const {
    parameters,
    shards: [{ location }],
  } = readLayout(source);
  const cache = caches.get(pages) ?? new PageCache(PAGE_BYTES * pages);
  caches.set(pages, cache);
  return indexOf(Shard.inPlace(parameters, location.shape, pagedSections(source, location), cache));
}

function framed(tag, lengthBytes, bin, sum) {
  const frame = Buffer.concat([Buffer.of(tag), Buffer.alloc(lengthBytes), bin, Buffer.of(0xce, 0, 0, 0, 0)]);
  frame.writeUIntBE(bin.length, 1, lengthBytes);
  frame.writeUInt32BE(sum >>> 0, frame.length - 4);
  return frame;
}

/** A file of one shard with its values changed, and its checksums made to fit. `change` gets the shard's map second. */
export function forge(file, change) {
  const values = new Unpackr({ useRecords: false }).unpackMultiple(file).filter((_, i) => i % 2 === 0);
  const version = values[0].formatVersion;
  const [header, map, ...rest] = change(
    version < 3 ? values : [values[0], values.at(-2), ...values.slice(1, -2)],
  );
  const [first, shard] = [new FrameWriter(), new FrameWriter()];
  const frame = (bin, page) =>
    version === 1
      ? framed(0xc6, 4, bin, (shard.chain = checksum(bin, shard.chain)))
      : framed(0xc5, 2, bin, checksum(bin, page) ^ map.digest);
  const [start, contents] = [Buffer.concat([...first.map(header)]), Buffer.concat([...shard.map(map)])];
  const bins = (version < 3 ? rest.slice(0, -1) : rest).map(frame);
  const trailer = new FrameWriter(
    checksum(new Uint8Array(Uint32Array.of(first.chain, shard.chain).buffer), 0),
  );
  return Buffer.concat(
    version < 3
      ? [start, contents, ...bins, ...trailer.map(rest.at(-1))]
      : [start, ...bins, contents, ...trailer.number(contents.length)],
  );
}

/** Options of a build, under every scheme. */
export const builds = fc
  .record({
    minLength: fc.integer({ min: 1, max: 40 }),
    scheme: fc.constantFrom('plain', 'reduced', 'randomized', 'keyed', 'keyed'),
    alphabet: fc.constantFrom('dna', 'protein', 'text'),
  })
  .map((build) => ({ ...build, minLength: build.minLength + (build.scheme === 'keyed' ? 7 : 0) }));
