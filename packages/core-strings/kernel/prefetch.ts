export const CACHE_LINE = 64;

/**
 * WebAssembly has no instruction to prefetch. Kernels add up ordinary loads, so that their cache misses overlap,
 * and store the sum here, so that the loads are not optimised away.
 */
// @unmanaged
export class Prefetching {
  prefetched: i32 = 0;
}
