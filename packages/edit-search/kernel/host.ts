// Functions that the kernel calls in TypeScript.

/** Hands the first `count` buffered hits to the host, which may then lower the `limit` of any strand. */
export declare function takeHits(count: i32): void;
