// Keeps the command working under a limit on address space (`ulimit -v`).
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { endBy, INTERRUPTS } from './signals';

const FLAG = '--disable-wasm-trap-handler';

/** The bytes of address space that Node takes at start-up. */
const NODE_ADDRESS_BYTES = 0.9e9;
const LEAST_HEAP_BYTES = 2 ** 26;

/**
 * The bytes that one WebAssembly memory may take under `ulimit -v`, allowing for two memories at once. Undefined if
 * there is no limit, or the system does not report it.
 */
export function heapBytesUnderLimit(): number | undefined {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'));
    return limit
      ? Math.floor(
          Math.max(LEAST_HEAP_BYTES, Math.min(0.4 * (Number(limit[1]) - NODE_ADDRESS_BYTES), 2 ** 32)),
        )
      : undefined;
  } catch {
    return undefined;
  }
}

/** The open file descriptors that the arguments name, as with a shell's <(...). The child must inherit them. */
function namedDescriptors(): number[] {
  const numbers = process.argv.flatMap(
    (argument) => /\/(?:dev|proc\/(?:thread-)?self)\/fd\/(\d+)$/.exec(argument)?.[1] ?? [],
  );
  return numbers.filter((fd) => existsSync(`/proc/self/fd/${fd}`)).map(Number);
}

/**
 * Node reserves 10 GiB of address space for each WebAssembly memory, unless it is started with `FLAG`. Under
 * `ulimit -v`, this runs the command again in a child process with that flag, and returns true once the child ends.
 */
export async function ranAgainUnderLimit(): Promise<boolean> {
  const heapBytes = heapBytesUnderLimit();
  if (process.execArgv.includes(FLAG) || heapBytes === undefined) return false;
  // Without a cap on its pages, the first memory would reserve nearly all of the address space.
  const flags = [FLAG, `--wasm-max-mem-pages=${Math.ceil(heapBytes / 2 ** 16)}`];
  // Each arena of the C allocator reserves 64 MiB.
  const env = { MALLOC_ARENA_MAX: '1', ...process.env };
  const named = namedDescriptors();
  const stdio = Array.from({ length: Math.max(2, ...named) + 1 }, (_, fd) =>
    fd < 3 || named.includes(fd) ? fd : 'ignore',
  );
  const child = spawn(process.execPath, [...flags, ...process.execArgv, ...process.argv.slice(1)], {
    env,
    stdio,
  });
  for (const signal of INTERRUPTS) process.on(signal, () => child.kill(signal));
  const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
  if (signal === 'SIGABRT' || signal === 'SIGTRAP' || signal === 'SIGSEGV') {
    process.stderr.write(
      'bda: error: Node ran out of address space; raise `ulimit -v`, or give --max-memory\n',
    );
  } else if (signal) {
    endBy(signal);
  }
  process.exitCode = status ?? 1;
  return true;
}
