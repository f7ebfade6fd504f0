// Functions that the kernel calls in TypeScript.

/** Takes away some whole segments of a partition. */
export declare function takeSegments(partition: i32, segments: usize, bytes: i32): void;

/** Takes away some marks. */
export declare function takeMarks(pairs: usize, count: i32): void;
