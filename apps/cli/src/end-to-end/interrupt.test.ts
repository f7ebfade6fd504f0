import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { BDA, latin1, randomText, shell, temporaryFolder } from '@bd-anchors/oracles';
import { expect, test, vi } from 'vitest';

const FASTA = Array.from({ length: 12 }, (_, i) => `>r${i}\n${latin1(randomText(50_000, 'ACGT', i))}\n`).join(
  '',
);
const INDEX = [BDA, 'index', '--shard-size', '50K', '-o', 'out'];
const writing = (folder) =>
  vi.waitUntil(() => readdirSync(folder).some((name) => name.endsWith('.tmp')), {
    timeout: 30_000,
    interval: 1,
  });

test.each(['SIGINT', 'SIGTERM'])(
  '%s removes the temporary file and keeps the older index',
  async (signal) => {
    const folder = temporaryFolder({ out: 'old' });
    const child = spawn(process.execPath, [...INDEX, '-'], { cwd: folder });
    // Waiting for more input holds the command between two shards.
    child.stdin.on('error', () => undefined).write(FASTA);
    await writing(folder);
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect([readdirSync(folder), readFileSync(`${folder}/out`, 'utf8')]).toEqual([['out'], 'old']);
  },
);

test('killed at any moment, the output is the older file or the whole new one', async () => {
  const whole = temporaryFolder({ 'in.fa': FASTA });
  shell(whole, `bda ${INDEX.slice(1).join(' ')} in.fa`);
  const allowed = ['old', readFileSync(`${whole}/out`, 'latin1')];
  for (let delay = 0; delay < 300; delay = 1.5 * delay + 4) {
    const folder = temporaryFolder({ 'in.fa': FASTA });
    writeFileSync(`${folder}/out`, 'old');
    const child = spawn(process.execPath, [...INDEX, 'in.fa'], { cwd: folder });
    const exited = once(child, 'exit');
    await vi.waitUntil(() => readdirSync(folder).length > 2 || child.exitCode !== null, {
      timeout: 30_000,
      interval: 1,
    });
    await setTimeout(delay);
    child.kill('SIGKILL');
    await exited;
    expect(allowed.includes(readFileSync(`${folder}/out`, 'latin1'))).toBe(true);
  }
});

test('SIGUSR1 neither opens the debugger nor ends the job', async () => {
  const folder = temporaryFolder();
  const child = spawn(process.execPath, [...INDEX, '-q', '-'], { cwd: folder });
  const said = text(child.stderr);
  const closed = once(child, 'close');
  child.stdin.write(FASTA);
  await writing(folder);
  child.kill('SIGUSR1');
  child.stdin.end(FASTA);
  expect([await closed, await said]).toEqual([[0, null], '']);
});
