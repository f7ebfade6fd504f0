import { readdirSync } from 'node:fs';
import { randomText, temporaryFolder } from '@bd-anchors/oracles';
import { afterEach, expect, test, vi } from 'vitest';
import { readCgroupLimits } from './cgroups';

const G = 'sys/fs/cgroup';

test.each([
  ['no groups', {}, Infinity, Infinity],
  [
    'version 2 without limits',
    { 'proc/self/cgroup': '0::/\n', [`${G}/memory.max`]: 'max\n', [`${G}/cpu.max`]: 'max 100000\n' },
    Infinity,
    Infinity,
  ],
  [
    'a container',
    { 'proc/self/cgroup': '0::/\n', [`${G}/memory.max`]: '500000000\n', [`${G}/cpu.max`]: '150000 100000\n' },
    5e8,
    2,
  ],
  [
    'a step of a job',
    {
      'proc/self/cgroup': '0::/job/step\n',
      [`${G}/job/memory.max`]: '900\n',
      [`${G}/job/step/memory.max`]: 'max\n',
      [`${G}/job/step/memory.high`]: '1000\n',
    },
    900,
    Infinity,
  ],
  [
    "version 1, under the host's path",
    {
      'proc/self/cgroup': '4:memory:/docker/1\n3:cpuset:/x\n2:cpu,cpuacct:/docker/1\n',
      [`${G}/memory/memory.limit_in_bytes`]: '7000\n',
      [`${G}/cpu,cpuacct/cpu.cfs_quota_us`]: '50000\n',
      [`${G}/cpu,cpuacct/cpu.cfs_period_us`]: '100000\n',
    },
    7000,
    1,
  ],
])('the limits of %s', (_title, files, bytes, cores) => {
  expect(readCgroupLimits(temporaryFolder(files))).toEqual({ bytes, cores });
});

/** The package, as it runs in a container. */
async function within(limits) {
  vi.resetModules();
  vi.doMock('./cgroups', () => ({ readCgroupLimits: () => limits }));
  return { ...(await import('../index')), ...(await import('./resources')) };
}

afterEach(() => vi.unstubAllEnvs());

test("a container's limits are the defaults, and refuse nothing", async () => {
  const { buildCollection, checkResources } = await within({ bytes: 2e8, cores: 1 });
  expect([checkResources({}).threads, checkResources({ threads: 8 }).threads]).toEqual([1, 8]);
  const folder = temporaryFolder();
  vi.stubEnv('TMPDIR', `${folder}/none`);
  // One record needs more than the container leaves, and is built in memory all the same.
  const options = { alphabet: 'dna', minLength: 8 };
  expect((await buildCollection([randomText(2e6)], options)).info.shards).toBe(1);
  const records = Array.from({ length: 12 }, (_, i) => randomText(4e5, 'ACGT', i));
  await expect(buildCollection(records, options)).rejects.toThrow(
    /temporary folder .*none \(set by TMPDIR\)/,
  );
  vi.stubEnv('TMPDIR', folder);
  const collection = await buildCollection(records, options);
  expect([
    collection.info.shards,
    (await collection.countBatch([records[3]]))[0],
    readdirSync(folder),
  ]).toEqual([6, 1, []]);
  await collection.close();
});
