import { type Spooled, spoolInMemory } from '@bd-anchors/repeats/internal';

/** Opens temporary storage for lists of byte pieces: a file in Node, and memory in a browser. */
export type OpenSpool = () => { list(): Spooled; close(): void };

export const openMemorySpool: OpenSpool = () => ({ list: () => spoolInMemory(), close: () => undefined });
