// Functions that the kernel calls in TypeScript.

/** Lengthens the buffer of hits to at least `capacity`, through `attachHits`. */
export declare function growHits(capacity: u32): void;

/** Adds the hits of the batch's pattern `index`, which is shorter than a window, and returns its count. */
export declare function addShortPattern(index: i32): u32;

/** Takes away the scan's first `count` pairs. */
export declare function takePairs(count: i32): void;
