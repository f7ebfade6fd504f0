import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '@bd-anchors/oracles/paths';
import { run } from '@bd-anchors/oracles/processes';
import { unpacked } from './debian';
import { cacheFolder } from './paths';

const PEERS = {
  minimizer: { packages: [], libraries: [] },
  nearest: { packages: ['libedlib-dev', 'libedlib1'], libraries: ['libedlib.so.1'] },
  repeats: { packages: ['libdivsufsort-dev', 'libdivsufsort3'], libraries: ['libdivsufsort.so.3'] },
  locate: {
    packages: ['libdivsufsort-dev', 'libdivsufsort3', 'libsdsl-dev'],
    libraries: ['libsdsl.a', 'libdivsufsort.so.3', 'libdivsufsort64.so.3'],
  },
};

/** The path of a peer's driver, compiled against Debian's libraries if it is missing or out of date. */
export function peerProgram(name: keyof typeof PEERS): string {
  const source = path.join(ROOT, 'tooling/bench/peers', `${name}.cpp`);
  const program = path.join(cacheFolder('peers'), name);
  const isNewer = (file: string): boolean =>
    statSync(path.join(source, '..', file)).mtimeMs > statSync(program).mtimeMs;
  if (existsSync(program) && !readdirSync(path.dirname(source)).some(isNewer)) return program;
  const triplet = run('g++', ['-print-multiarch']).trim();
  const roots = PEERS[name].packages.map(unpacked);
  const includes = roots.flatMap((root) => [`-I${root}/usr/include`, `-I${root}/usr/include/${triplet}`]);
  const folders = roots
    .map((root) => path.join(root, 'usr/lib', triplet))
    .filter((folder) => existsSync(folder));
  const libraries = PEERS[name].libraries.flatMap((library) => {
    const folder = folders.find((candidate) => readdirSync(candidate).includes(library));
    return [`${folder}/${library}`, `-Wl,-rpath,${folder}`];
  });
  console.error(`compiling the ${name} peer`);
  run('g++', [
    '-std=c++17',
    '-O3',
    '-march=native',
    '-DNDEBUG',
    ...includes,
    source,
    ...libraries,
    '-o',
    program,
  ]);
  return program;
}

export interface Search {
  seconds: number;
  hits: number;
  positionSum: number;
}

/** What an index did on one text: its build, and a search for each pattern file. */
export interface IndexRun {
  buildSeconds: number;
  indexBytes: number;
  /** Of a suffix array: h = 31h + position, modulo 2^32. */
  orderHash?: number;
  searches: Search[];
}

export function runLocatePeer(index: 'sa' | 'fm', text: string, patternFiles: string[]): IndexRun {
  return JSON.parse(run(peerProgram('locate'), [index, text, ...patternFiles])) as IndexRun;
}

export function runMinimizerPeer(text: string, w: number, k: number): Search {
  return JSON.parse(run(peerProgram('minimizer'), [text, `${w}`, `${k}`])) as Search;
}

export function checkSameHits(
  label: string,
  ours: Omit<Search, 'seconds'>,
  theirs: Omit<Search, 'seconds'>,
): void {
  if (ours.hits === theirs.hits && ours.positionSum === theirs.positionSum) return;
  throw new Error(`${label}: the answers differ: ${JSON.stringify({ ours, theirs })}`);
}

/** Compares strings with edlib. `args` are those of `peers/nearest.cpp`. */
export function runNearestPeer(...args: string[]): {
  seconds: number;
  distances: number[];
  places: number[];
} {
  return JSON.parse(run(peerProgram('nearest'), args)) as ReturnType<typeof runNearestPeer>;
}

export function checkSameList(label: string, ours: ArrayLike<unknown>, theirs: ArrayLike<unknown>): void {
  const place = Array.from({ length: Math.max(ours.length, theirs.length) }).findIndex(
    (_, i) => ours[i] !== theirs[i],
  );
  if (place >= 0)
    throw new Error(`${label}: answer ${place} is ${ours[place]}, and the peer's is ${theirs[place]}`);
}
