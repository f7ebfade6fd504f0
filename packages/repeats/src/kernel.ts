import { type Heap, Kernel } from '@bd-anchors/core-strings/internal';
import { type Exports, type Host, KERNEL } from './generated/kernel';

/** A kernel on one heap. Before each call, the caller sets the `host` functions that the call may use. */
export interface KernelInstance {
  heap: Heap;
  exports: Exports;
  host: Host;
}

const kernel = new Kernel<Exports>(KERNEL);

export function startKernel(heap: Heap): KernelInstance {
  const host = {} as Host;
  // WebAssembly passes addresses as signed numbers.
  const imports: Host = {
    takeSegments: (partition, segments, bytes) => host.takeSegments(partition, segments >>> 0, bytes),
    takeMarks: (pairs, count) => host.takeMarks(pairs >>> 0, count),
  };
  return { heap, exports: kernel.instantiate(heap, imports), host };
}
