import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { endBy, INTERRUPTS } from './signals';

const FLAG = '--disable-wasm-trap-handler';

/** What Node takes before it has done anything. */
const NODE_ADDRESSES = 0.9e9;
const LEAST_HEAP_BYTES = 2 ** 26;

/** Under `ulimit -v`, as far as the system tells, what one WebAssembly memory may take. There are two at times. */
export function heapBytesUnderLimit(): number | undefined {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'));
    return limit
      ? Math.floor(Math.max(LEAST_HEAP_BYTES, Math.min(0.4 * (Number(limit[1]) - NODE_ADDRESSES), 2 ** 32)))
      : undefined;
  } catch {
    return undefined;
  }
}

/** The open descriptors that the arguments name, as a shell's <(...) does. The child has others under those numbers. */
function namedDescriptors(): number[] {
  const numbers = process.argv.flatMap(
    (argument) => /\/(?:dev|proc\/(?:thread-)?self)\/fd\/(\d+)$/.exec(argument)?.[1] ?? [],
  );
  return numbers.filter((fd) => existsSync(`/proc/self/fd/${fd}`)).map(Number);
}

/**
 * Node reserves 10 GiB of addresses for each WebAssembly memory, unless it is started with a flag. Under a limit
 * on addresses, this runs the command again with that flag, and returns true once that has ended.
 */
export async function ranAgainUnderLimit(): Promise<boolean> {
  const heapBytes = heapBytesUnderLimit();
  if (process.execArgv.includes(FLAG) || heapBytes === undefined) return false;
  // Otherwise the first memory would reserve nearly all the addresses that there are.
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
