import type { Shard } from '@bd-anchors/bd-index/internal';
import { bytewise, type Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { COUNTS_BYTES } from '../../generated/kernel';
import type { StringSource } from './string-source';
import { Workspace } from '../../distance/workspace';

/** One workspace for each heap, since shards searched in place share a heap and a workspace is large. */
const workspaces = new WeakMap<Heap, Workspace>();

/** The records of a shard that is searched in place. A record is read again whenever it is compared. */
export class FetchedStrings implements StringSource {
  readonly workspace: Workspace;
  readonly size: number;
  readonly isUtf8: boolean;
  readonly isWide: boolean;
  /** Each string's length plus one, or 0 if it has not been measured yet. */
  readonly #lengths: Uint32Array;

  constructor(private readonly shard: Shard) {
    this.workspace = workspaces.get(shard.heap) ?? new Workspace(shard.heap);
    workspaces.set(shard.heap, this.workspace);
    this.size = shard.shape.records;
    this.isWide = this.isUtf8 = bytewise(shard.parameters.alphabet) === 'text';
    this.#lengths = new Uint32Array(this.size);
  }

  length(string: number): number {
    return (this.#lengths[string] ||= 1 + this.#measure(string)) - 1;
  }

  bytes(string: number): Uint8Array {
    return this.shard.readText(...this.shard.recordSpan(string));
  }

  letters(string: number): Pointer {
    const bytes = this.bytes(string);
    return this.isWide ? this.workspace.storeWide(bytes, true).pointer : this.workspace.heap.store(bytes);
  }

  letterCounts(string: number): Pointer {
    const { heap, exports } = this.workspace;
    const counts = heap.allocate(COUNTS_BYTES);
    exports.countLetters(this.letters(string), this.length(string), this.isWide, counts);
    return counts;
  }

  #measure(string: number): number {
    const { heap, exports } = this.workspace;
    const [start, end] = this.shard.recordSpan(string);
    if (!this.isWide) return end - start;
    return withScratch(heap, () => exports.widen(heap.store(this.bytes(string)), end - start, true, 0));
  }
}
