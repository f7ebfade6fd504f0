import { NODE_BUFFER } from './copy-bytes';
import { BdError } from './errors';
import { Heap } from './heap';

/**
 * The size limit of the heap that `run` keeps between calls. It is small because a memory never shrinks, and may
 * reserve address space for its whole limit.
 */
const MAX_KEPT_BYTES = 32 * 2 ** 20;

/** The bytes that start a kernel's memory import. A flags byte follows: 1 for a maximum, and 3 if also shared. */
const MEMORY_IMPORT = '\x03env\x06memory\x02';

function bytesOf(binary: string): Uint8Array<ArrayBuffer> {
  // Before the engine has optimised it, the loop takes milliseconds. Node has a quicker way.
  if (NODE_BUFFER) return NODE_BUFFER.from(binary, 'latin1');
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

function compile(base64: string, shared: boolean): WebAssembly.Module {
  const binary = shared ? atob(base64).replace(`${MEMORY_IMPORT}\x01`, `${MEMORY_IMPORT}\x03`) : atob(base64);
  return new WebAssembly.Module(bytesOf(binary));
}

/** A package's WebAssembly code, compiled when it is first needed. */
export class Kernel<Exports> {
  /** The compiled code: at index 0 for unshared heaps, and at index 1 for shared heaps. */
  readonly #modules: WebAssembly.Module[] = [];
  #idle: { heap: Heap; exports: Exports } | undefined;

  constructor(private readonly base64: string) {}

  /** The kernel's functions, working on `heap`. `host` holds the functions that the kernel calls. */
  instantiate(heap: Heap, host: object = {}): Exports {
    const module = (this.#modules[Number(heap.shared)] ??= compile(this.base64, heap.shared));
    return new WebAssembly.Instance(module, {
      env: { memory: heap.memory },
      host: host as WebAssembly.ModuleImports,
    }).exports as Exports;
  }

  /**
   * Runs `work` on an empty heap. `work` must return no view into that heap. It must also allocate before it has any
   * side effect: if the small heap that is kept between calls runs out, `work` runs again on a large heap.
   */
  run<Result>(work: (exports: Exports, heap: Heap) => Result): Result {
    const heap = this.#idle?.heap ?? new Heap({ maxBytes: MAX_KEPT_BYTES });
    const exports = this.#idle?.exports ?? this.instantiate(heap);
    this.#idle = undefined;
    try {
      return work(exports, heap);
    } catch (error) {
      if (!(error instanceof BdError) || error.code !== 'OUT_OF_MEMORY') throw error;
      const large = new Heap();
      return work(this.instantiate(large), large);
    } finally {
      heap.clear();
      this.#idle = { heap, exports };
    }
  }
}
