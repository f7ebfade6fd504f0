import { type Heap, Kernel } from '@bd-anchors/core-strings/internal';
import { type Exports, type Host, KERNEL } from './generated/kernel';

/** The kernel, running on one heap. Before a call, the caller sets any `host` callback that the call can reach. */
export interface KernelInstance {
  heap: Heap;
  exports: Exports;
  host: Host;
}

const kernel = new Kernel<Exports>(KERNEL);

export function startKernel(heap: Heap): KernelInstance {
  const host = {} as Host;
  return {
    heap,
    exports: kernel.instantiate(heap, { takeHits: (count: number) => host.takeHits(count) }),
    host,
  };
}
