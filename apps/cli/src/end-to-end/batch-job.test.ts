import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { BDA, latin1, randomText, shell, temporaryFolder, tsv } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';

const fasta = (records, length) =>
  Array.from({ length: records }, (_, i) => `>r${i}\n${latin1(randomText(length, 'ACGT', i + 1))}\n`).join(
    '',
  );
const SMALL = { 'g.fa': '>g\nGATTACAGATTACA\n' };
const TWO = tsv('pattern count', '1 2');

/** A command that has read more of its standard input than a pipe holds, and waits for the rest. */
async function underWay(args, options) {
  const child = spawn(process.execPath, [BDA, ...args], options);
  await new Promise((resolve) => child.stdin.on('error', resolve).write(fasta(40, 50_000), resolve));
  return child;
}

test('without a terminal, SIGHUP does not end a job', async () => {
  const folder = temporaryFolder();
  const child = await underWay(['index', '-', '--shard-size', '50K', '-o', 'out'], { cwd: folder });
  child.kill('SIGHUP');
  child.stdin.end();
  expect([await once(child, 'exit'), readdirSync(folder)]).toEqual([[0, null], ['out']]);
});

test.each(['SIGTERM', 'SIGKILL'])('%s leaves nothing in the temporary folder', async (signal) => {
  const folder = temporaryFolder();
  const args = ['count', '-', '-p', 'A', '--max-memory', '300M', '--shard-size', '50K'];
  const child = await underWay(args, { env: { ...process.env, TMPDIR: folder } });
  child.kill(signal);
  expect([await once(child, 'exit'), readdirSync(folder)]).toEqual([[null, signal], []]);
});

test('a missing temporary folder is one line', () => {
  expect(shell(temporaryFolder(SMALL), 'TMPDIR=none bda count g.fa -p A --max-memory 300M')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^bda: error: cannot write in the temporary folder none .*TMPDIR.*\n$/),
  });
});

test
  .runIf(process.platform === 'linux')
  .each(['-f /proc/self/fd/7', '--pattern-file=/dev/fd/7', '-f /dev/fd/200'])(
  'under `ulimit -v`, %s is read',
  (flag) => {
    const script = `ulimit -v 4000000; bda count g.fa ${flag} 7< <(echo GATTACA) 200< <(echo GATTACA)`;
    expect(shell(temporaryFolder(SMALL), script)).toMatchObject({ status: 0, stdout: TWO });
  },
);

test('the limit that an error advises works', () => {
  const folder = temporaryFolder({ 'g.fa': fasta(1, 8e6) });
  const serve = 'timeout 3 "$NODE" "$BDA" serve a.bda b.bda --port 0 --load memory --max-memory';
  for (const command of ['bda count a.bda -p A --load memory --max-memory', serve]) {
    const { stderr } = shell(folder, `bda index g.fa -q -o a.bda; cp a.bda b.bda; ${command} 260MiB`);
    const [, limit] = /give --max-memory (\w+)/.exec(stderr);
    expect(shell(folder, `${command} ${limit}`).stdout).toMatch(/^(pattern|http)/);
  }
});

/** The worker threads that a command starts. */
function threadsOf(folder, command) {
  const count =
    "require('node:worker_threads').isMainThread && process.on('worker', () => console.error('thread'))";
  const { status, stderr } = shell(
    folder,
    `echo "${count}" > count.cjs; "$NODE" -r ./count.cjs "$BDA" ${command} >/dev/null`,
  );
  expect(status, stderr).toBe(0);
  return stderr.match(/^thread$/gm)?.length ?? 0;
}

test('threads are fitted to the memory limit', () => {
  const folder = temporaryFolder({ 'g.fa': fasta(5, 1e6) });
  expect(threadsOf(folder, 'index g.fa -o g.bda -t 6')).toBe(6);
  expect(threadsOf(folder, 'index g.fa -o g.bda -t 64 --max-memory 400M')).toBeLessThan(5);
  expect(threadsOf(folder, 'match g.bda g.fa -t 64 --max-memory 300M')).toBe(2);
});

test('an output keeps the owner and mode of the file that it replaces', () => {
  const folder = temporaryFolder({ ...SMALL, out: 'old' });
  chmodSync(`${folder}/out`, 0o664);
  if (process.getuid() === 0) chownSync(`${folder}/out`, 1234, 5678);
  const { uid, gid, mode } = statSync(`${folder}/out`);
  shell(folder, 'umask 077; bda count g.fa -p GATTACA -o out');
  expect([statSync(`${folder}/out`), readFileSync(`${folder}/out`, 'utf8')]).toMatchObject([
    { uid, gid, mode },
    TWO,
  ]);
});

test('an output through dangling links goes where they lead', () => {
  const folder = temporaryFolder(SMALL);
  shell(folder, 'mkdir d; ln -s ../real d/link; ln -s d/link out; bda count g.fa -p GATTACA -o out');
  expect([lstatSync(`${folder}/out`).isSymbolicLink(), readFileSync(`${folder}/real`, 'utf8')]).toEqual([
    true,
    TWO,
  ]);
  expect(shell(folder, 'ln -s loop loop; bda count g.fa -p A -o loop').stderr).toMatch(
    /^bda: error: .*loop.*\n$/,
  );
});

test("streams that are sockets, as under Node's spawn", () => {
  const bda = (input, ...args) =>
    spawnSync(process.execPath, [BDA, ...args], { input, stdio: Array(4).fill('pipe') });
  const index = bda(SMALL['g.fa'], 'index', '/dev/stdin', '-o', '/dev/fd/3').output[3];
  const merged = bda(index, 'merge', '-', '-o', '-').stdout;
  expect([merged.equals(index), String(bda(merged, 'count', '/dev/stdin', '-p', 'GATTACA').stdout)]).toEqual([
    true,
    TWO,
  ]);
});
