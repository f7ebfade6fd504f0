import { NODE_BUFFER } from './copy-bytes';
import { BdError } from './errors';
import { Heap } from './heap';

/** The limit of the scratch heap that is kept. A memory never shrinks, and may reserve addresses for all of its limit. */
const MAX_KEPT_BYTES = 32 * 2 ** 20;

/** A kernel's import of its memory, up to the flags: 1 if it has a maximum, and 3 if it is also shared. */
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
  /** For a heap that is not shared, and for one that is. */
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
   * Runs `work` on an empty heap. It must return no view into that heap, and must allocate before it changes
   * anything else: if the small heap that is kept between calls does not do, it runs again on a large one.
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
