import { Heap } from './heap';

/** A scratch heap that has grown past this is dropped after use, since a memory never shrinks. */
const MAX_KEPT_BYTES = 32 * 2 ** 20;

/** A package's WebAssembly code, compiled when it is first needed. */
export class Kernel<Exports> {
  #module: WebAssembly.Module | undefined;
  #idle: { heap: Heap; exports: Exports } | undefined;

  constructor(private readonly base64: string) {}

  /** The kernel's functions, working on `heap`. `host` holds the functions that the kernel calls. */
  instantiate(heap: Heap, host: WebAssembly.ModuleImports = {}): Exports {
    this.#module ??= new WebAssembly.Module(Uint8Array.from(atob(this.base64), (char) => char.charCodeAt(0)));
    return new WebAssembly.Instance(this.#module, { env: { memory: heap.memory }, host }).exports as Exports;
  }

  /** Runs `work` on an empty heap that is reused between calls. It must return no view into that heap. */
  run<Result>(work: (exports: Exports, heap: Heap) => Result): Result {
    const heap = this.#idle?.heap ?? new Heap();
    const exports = this.#idle?.exports ?? this.instantiate(heap);
    const { top } = heap;
    this.#idle = undefined;
    try {
      return work(exports, heap);
    } finally {
      heap.top = top;
      if (heap.allBytes.length <= MAX_KEPT_BYTES) this.#idle = { heap, exports };
    }
  }
}
