// Functions that the kernel calls in TypeScript.

/** Hands whole segments to the host, which appends them to a partition. */
export declare function takeSegments(partition: i32, segments: usize, bytes: i32): void;

/** Hands `count` marks to the host. */
export declare function takeMarks(pairs: usize, count: i32): void;
