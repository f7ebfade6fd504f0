// Functions that the kernel calls in TypeScript.

/** Takes away the first `count` hits. It may lower the limits of strands. */
export declare function takeHits(count: i32): void;
