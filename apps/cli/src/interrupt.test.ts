import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { BDA, temporaryFolder } from '@bd-anchors/oracles';
import { expect, test, vi } from 'vitest';

test.each(['SIGINT', 'SIGTERM'])(
  '%s removes the temporary file and keeps the older output',
  async (signal) => {
    const folder = temporaryFolder({ text: 'abc', out: 'old' });
    // Waiting for patterns holds the command in the middle of its write.
    const child = spawn(process.execPath, [BDA, 'locate', 'text', '-f', '-', '-o', 'out'], { cwd: folder });
    await vi.waitUntil(() => readdirSync(folder).length === 3, { timeout: 30_000 });
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect([readdirSync(folder), readFileSync(`${folder}/out`, 'utf8')]).toEqual([['out', 'text'], 'old']);
  },
);
