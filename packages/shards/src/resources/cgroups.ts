// Reads the cgroup limits of a container or a scheduler's job. Node 20 misses CPU quotas and a parent group's limits.
import { readFileSync } from 'node:fs';
import path from 'node:path';

export interface SystemLimits {
  bytes: number;
  cores: number;
}

/** The folders in /sys/fs/cgroup where Linux mounts cgroup v2: on its own, and alongside v1. */
const UNIFIED = ['', 'unified'];

function read(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** Parses a limit. A missing value, "max" and -1 all mean that there is none. */
function limitOf(value: string | undefined): number {
  return Number(value) > 0 ? Number(value) : Infinity;
}

/** A group's folder and those above it. A container may see its own group as the top. */
function foldersOf(mount: string, group: string): string[] {
  const names = group.split('/').filter((name) => name !== '' && name !== '..');
  return [...Array(names.length + 1).keys()].map((depth) => path.join(mount, ...names.slice(0, depth)));
}

/** The tightest limits on this process's control groups, of version 1 or 2. `root` stands for `/`. */
export function readCgroupLimits(root = '/'): SystemLimits {
  const limits = { bytes: Infinity, cores: Infinity };
  for (const line of read(path.join(root, 'proc/self/cgroup')).split('\n')) {
    const [, controllers, group] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
    if (group === undefined || !/^$|\b(memory|cpu)\b/.test(controllers)) continue;
    const mounts = controllers === '' ? UNIFIED : [...new Set([controllers, ...controllers.split(',')])];
    for (const folder of mounts.flatMap((mount) =>
      foldersOf(path.join(root, 'sys/fs/cgroup', mount), group),
    )) {
      const valuesOf = (...files: string[]): string[] => files.map((file) => read(path.join(folder, file)));
      const isUnified = controllers === '';
      const bytes = isUnified ? valuesOf('memory.max', 'memory.high') : valuesOf('memory.limit_in_bytes');
      const [quota, period] = isUnified
        ? valuesOf('cpu.max')[0].split(' ')
        : valuesOf('cpu.cfs_quota_us', 'cpu.cfs_period_us');
      limits.bytes = Math.min(limits.bytes, ...bytes.map(limitOf));
      limits.cores = Math.min(limits.cores, Math.ceil(limitOf(quota) / (Number(period) || 1)));
    }
  }
  return limits;
}
