// Builds a shard as a series of steps. Each step yields jobs that may run in parallel.
import type { PackedStrings, Progress, ProgressOptions } from '@bd-anchors/core-strings';
import { GrowingArray, type Heap, type Pointer } from '@bd-anchors/core-strings/internal';
import {
  type BuildJob,
  type BuildResult,
  type HashJob,
  ordersOf,
  runBuildJob,
  type SampleJob,
  scratchBytes,
  type SideJob,
  type SortJob,
  type SortResult,
  type TableJob,
} from './build-jobs';
import { BUCKET_BYTES, ShardText } from '../generated/kernel';
import { type KernelInstance, textFields } from '../kernel';
import { fillKeyTable, LIGHT_LIMIT, mostTableBytes } from './key-table';
import { pack, packedShape } from './packing';
import type { ProseArrays } from '../storage/prose-text';
import { heapBytes, type IndexParameters, markWords, type Shape } from '../storage/shape';
import { Shard } from '../storage/shard';

/** The most windows in a sampling job, or ℓ if that is larger. */
const JOB_WINDOWS = 2 ** 21;
const JOB_HASHES = 2 ** 18;
/** An index is compacted only if its build's scratch space exceeds both this share of its size and `KEPT_BYTES`. */
const KEPT_SHARE = 1 / 8;
const KEPT_BYTES = 2 ** 17;

/** An array of 32-bit words in the heap. */
interface Words {
  pointer: Pointer;
  count: number;
}

/** The folded text of a build, in its kernel's heap. */
export interface Source {
  text: Pointer;
  recordStarts: Uint32Array;
  names: PackedStrings;
  /** Whether DNA is left unpacked, at one byte per letter. */
  keepsBytes?: boolean;
  prose?: ProseArrays;
  /** Overrides `LIGHT_LIMIT`. */
  lightLimit?: number;
}

/** A build under way. It hands out jobs, and takes their results back in the same order. */
export interface Construction {
  heap: Heap;
  /** Runs a job on this thread. */
  run(job: BuildJob): BuildResult;
  /** An upper bound on the bytes that a job allocates. */
  scratchBytes(job: BuildJob): number;
  steps: Steps<Shard>;
}

/** Lists the runs of one letter. With ℓ = 1 every window would be a run, so none are listed and all get anchors. */
function findRuns({ heap, exports }: KernelInstance, text: ShardText['at'], minLength: number): Words {
  const count = minLength > 1 ? exports.findRuns(text, minLength, 0) : 0;
  const pointer = heap.allocate(8 * count);
  if (count > 0) exports.findRuns(text, minLength, pointer);
  return { pointer, count };
}

/** Calls `visit` with each range of window starts, leaving out windows that cross a record or lie in a run. */
function forEachStretch(
  recordStarts: Uint32Array,
  runs: Uint32Array,
  minLength: number,
  visit: (from: number, to: number) => void,
): void {
  for (let record = 0, run = 0; record + 1 < recordStarts.length; record++) {
    let from = recordStarts[record];
    const end = recordStarts[record + 1];
    for (; run < runs.length && runs[run] < end; run += 2) {
      visit(from, runs[run]);
      from = runs[run + 1] - minLength + 1;
    }
    visit(from, end - minLength + 1);
  }
}

function sampleJobs(
  { text, recordStarts }: Source,
  runs: Uint32Array,
  parameters: IndexParameters,
): SampleJob[] {
  const most = Math.max(JOB_WINDOWS, parameters.minLength);
  const jobs: SampleJob[] = [];
  const stretches = new GrowingArray(Uint32Array);
  let windows = 0;
  const close = (): void => {
    if (windows > 0) jobs.push({ kind: 'sample', parameters, text, stretches: stretches.take(), windows });
    windows = 0;
  };
  forEachStretch(recordStarts, runs, parameters.minLength, (from, to) => {
    while (from < to) {
      const taken = Math.min(to - from, most - windows);
      stretches.push(from);
      stretches.push((from += taken));
      if ((windows += taken) === most) close();
    }
  });
  close();
  return jobs;
}

/**
 * Writes the sorted union of the jobs' anchors to `all`, and returns its size. Only anchors near the end of one job can
 * interleave with those of the next.
 */
function joinAnchors(pieces: Uint32Array[], all: Uint32Array): number {
  let count = 0;
  for (const piece of pieces) {
    let from = count;
    while (from > 0 && all[from - 1] >= piece[0]) from--;
    let overlap = 0;
    while (from < count && piece[overlap] <= all[count - 1]) overlap++;
    const seam = Uint32Array.from(
      new Set([...all.subarray(from, count), ...piece.subarray(0, overlap)]),
    ).sort();
    all.set(seam, from);
    all.set(piece.subarray(overlap), from + seam.length);
    count = from + seam.length + piece.length - overlap;
  }
  return count;
}

type Steps<Result> = Generator<{ phase: Progress['phase']; jobs: BuildJob[] }, Result, BuildResult[]>;

function lengthOf(pieces: Uint32Array[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

/** Moves the light anchors of the sampled `pieces` into a key table, and leaves only the heavy anchors in `pieces`. */
function* keyTableSteps(
  kernel: KernelInstance,
  { text, lightLimit = LIGHT_LIMIT }: Source,
  keyLength: number,
  pieces: Uint32Array[],
): Steps<Pick<Shape, 'anchors' | 'buckets' | 'lightLimit'>> {
  const { heap } = kernel;
  const most = lengthOf(pieces);
  const [table, anchors, hashes] = [mostTableBytes(most), 4 * most, 4 * most].map((bytes) =>
    heap.allocate(bytes),
  );
  const count = joinAnchors(pieces.splice(0), heap.words(anchors, most));
  const jobs: HashJob[] = [];
  for (let from = 0; from < count; from += JOB_HASHES) {
    const slice = {
      anchors: anchors + 4 * from,
      hashes: hashes + 4 * from,
      count: Math.min(JOB_HASHES, count - from),
    };
    jobs.push({ kind: 'hash', text, keyLength, ...slice });
  }
  yield { phase: 'sample', jobs };
  const { bucketCount, heavyCount } = fillKeyTable(kernel, { anchors, hashes, count }, table, lightLimit);
  pieces.push(heap.words(anchors, heavyCount).slice());
  heap.top = table + BUCKET_BYTES * bucketCount;
  return { anchors: count, buckets: bucketCount, lightLimit };
}

/** The steps that build an index around a text, in the heap that holds it. */
function* constructionSteps(
  kernel: KernelInstance,
  source: Source,
  parameters: IndexParameters,
): Construction['steps'] {
  const { heap, exports } = kernel;
  const { text } = source;
  const records = source.recordStarts.length - 1;
  const letters = source.recordStarts[records];
  const recordStarts = heap.store(source.recordStarts);
  const fields = textFields({ letters, records }, { text, recordStarts }, heap.allocate(4 * (records + 2)));
  const whole = new ShardText(heap, fields).at;
  exports.fillRecordBlocks(whole);
  const runs = findRuns(kernel, whole, parameters.isUnsampled ? 1 : parameters.minLength);

  const jobs = parameters.isUnsampled
    ? []
    : sampleJobs(source, heap.words(runs.pointer, 2 * runs.count), parameters);
  const pieces = (yield { phase: 'sample', jobs }) as Uint32Array[];
  const keyTable = heap.allocate(0);
  const keyed =
    parameters.scheme === 'keyed'
      ? yield* keyTableSteps(kernel, source, parameters.reduce + 1, pieces)
      : undefined;
  const most = lengthOf(pieces);
  const arrays = (parameters.byMinimizers ? [false] : [false, true]).map((left) => ({
    left,
    order: heap.allocate(4 * most),
    marks: heap.allocate(4 * markWords(most)),
    lcps: heap.allocateZeros(keyed ? most + 3 : 0),
  }));
  // Later allocations are scratch space, which the hash tables reuse: touching fresh pages costs as much as the sort.
  const anchors = heap.allocate(4 * most);
  const count = joinAnchors(pieces.splice(0), heap.words(anchors, most));
  const shared: Omit<SideJob, 'left' | 'marks'> = {
    parameters,
    text: fields,
    count,
  };
  const sorts = arrays.map((side): SortJob => ({ kind: 'sort', ...shared, ...side, anchors }));
  const slotCounts = ((yield { phase: 'sort', jobs: sorts }) as SortResult[]).map(
    ({ slotCount }) => slotCount,
  );

  const [{ order: positions }, { order: leftToRight } = arrays[0]] = arrays;
  if (!parameters.byMinimizers) {
    const rightRanks = heap.allocate(4 * count);
    exports.invert(ordersOf(heap, shared).at, positions, 32, rightRanks);
    exports.gather(leftToRight, count, rightRanks);
  }
  exports.gather(positions, count, anchors);
  heap.top = anchors;
  const tables = arrays.map(({ left, marks }, side): TableJob => {
    const slotCount = slotCounts[side];
    return {
      kind: 'table',
      ...shared,
      left,
      marks,
      positions,
      leftToRight,
      slotCount,
      slots: heap.allocate(4 * slotCount),
    };
  });
  yield { phase: 'table', jobs: tables };

  const [right, left = right] = tables;
  const [rightSlots, leftSlots = 0] = slotCounts;
  const { originalBytes, ...prose } = source.prose ?? {
    original: 0,
    originalStarts: 0,
    checkpoints: 0,
    originalBytes: undefined,
  };
  const plain: Shape = {
    records,
    letters,
    ...(keyed ?? { anchors: count, buckets: 0, lightLimit: 0 }),
    sorted: count,
    runs: runs.count,
    rightSlots,
    leftSlots,
    nameBytes: source.names.letters.length,
    isPacked: false,
    exceptions: 0,
    originalBytes,
  };
  const pointers = {
    ...prose,
    text,
    exceptions: heap.top,
    recordStarts,
    runs: runs.pointer,
    keyTable,
    positions,
    leftToRight,
    rightMarks: right.marks,
    leftMarks: left.marks,
    rightLcps: arrays[0].lcps,
    leftLcps: (arrays[1] ?? arrays[0]).lcps,
    rightSlots: right.slots,
    leftSlots: left.slots,
  };
  const shape =
    parameters.alphabet === 'dna' && !source.keepsBytes ? packedShape(kernel, plain, pointers) : plain;
  const shard = new Shard(
    parameters,
    shape,
    source.names,
    heap,
    shape.isPacked ? pack(kernel, shape, pointers) : pointers,
  );
  const needed = heapBytes(shape);
  shard.hasSlack = heap.peak - needed > Math.max(KEPT_SHARE * needed, KEPT_BYTES);
  return shard;
}

export function beginConstruction(
  kernel: KernelInstance,
  source: Source,
  parameters: IndexParameters,
): Construction {
  return {
    heap: kernel.heap,
    run: (job) => runBuildJob(kernel, job),
    scratchBytes: (job) => scratchBytes(kernel, job),
    steps: constructionSteps(kernel, source, parameters),
  };
}

/** Runs all jobs on this thread. */
export function construct({ run, steps }: Construction, { onProgress }: ProgressOptions): Shard {
  let step = steps.next();
  while (!step.done) {
    const { phase, jobs } = step.value;
    const results = jobs.map((job, done) => {
      onProgress?.({ phase, done, total: jobs.length });
      return run(job);
    });
    onProgress?.({ phase, done: Math.max(1, jobs.length), total: Math.max(1, jobs.length) });
    step = steps.next(results);
  }
  return step.value;
}
