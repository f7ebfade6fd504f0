// Functions that the kernel calls in TypeScript.

/** Lengthens the buffer of hits to at least `capacity`. */
export declare function growHits(capacity: u32): void;

/** Adds the hits of the batch's pattern `index`, which is shorter than a window, and returns its count. */
export declare function addShortPattern(index: i32): u32;

/** Consumes the first `count` pairs in the scan's buffer. */
export declare function takePairs(count: i32): void;

/** Consumes the first `count` rows in the buffer of matches. */
export declare function takeMatches(count: i32): void;

/** Counts the anchors in both intervals with the range tree. Unless `found` is null, writes their right ranks. */
export declare function askRangeTree(
  rightFrom: i32,
  rightTo: i32,
  leftFrom: i32,
  leftTo: i32,
  found: usize,
): i32;

/** Reads a page of the shard into its frame of the cache. */
export declare function readPage(page: u32): void;

/** Whether a page of a remote shard has been fetched. If not, asks for it; see `requestBytes`. */
export declare function requestPage(page: u32, doubt: i32): bool;

/** Calls `searchOne`. If that lacks a page of a remote shard, the host notes it and returns, so that others go on. */
export declare function attemptStrand(pattern: usize, length: i32, strand: i32): u32;

/** The same for `matchWindows`. */
export declare function attemptWindows(anchor: i32, first: i32, last: i32): void;

/** Throws, because the stored data is not a valid index. */
export declare function reportDamage(): void;

/** Ensures that `rightToLeft` is filled. */
export declare function deriveRightToLeft(): void;
