import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import {
  BDA,
  hasProgram,
  latin1,
  patternsFrom,
  randomText,
  shell,
  startProgram,
  temporaryFolder,
  tsv,
} from '@bd-anchors/oracles';
import { connect } from '@nats-io/transport-node';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

const text = randomText(600_000);
const FILES = {
  'g.fa': Array.from(
    { length: 600 },
    (_, i) => `>r${i}\n${latin1(text.subarray(1000 * i, 1000 * i + 1000))}\n`,
  ).join(''),
  // A batch and a reply that are larger than the server's limit.
  'q.txt': [...patternsFrom(text, 100, 30, 1).map(latin1), 'ACGT'].join('\n'),
  'long.txt': latin1(text.subarray(0, 90_000)),
  'nats.conf': 'max_payload: 65536\nauthorization { token: "sesame" }\n',
};
const INDEX = ['index', 'g.fa', '--shard-size', '100K'];
const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 2 });

async function start(...args) {
  const running = await startProgram(...args);
  onTestFinished(() => running.stop());
  return running;
}

/** A server with JetStream on a free loopback port, and ways to use it. */
async function startCluster(config = '') {
  const folder = temporaryFolder({ ...FILES, 'nats.conf': FILES['nats.conf'] + config });
  const server = (port) =>
    start(
      ['nats-server', '-js', '-a', '127.0.0.1', '-p', port, '-sd', folder, '-c', `${folder}/nats.conf`],
      /connections on 127.0.0.1:(\d+)[^]*Server is ready/,
    );
  let running = await server('-1');
  const port = running.ready[1];
  const url = `nats://sesame@127.0.0.1:${port}`;
  return {
    folder,
    port,
    url,
    run: (script) => shell(folder, `N='--nats ${url}'; ${script}`),
    worker: (...args) => start([process.execPath, BDA, 'worker', '--nats', url, '-t', '1', ...args], /ready/),
    /** A command in the background. */
    launch(...args) {
      const child = spawn(process.execPath, [BDA, ...args, '--nats', url], { cwd: folder });
      onTestFinished(() => child.kill('SIGKILL'));
      const ended = Promise.all([once(child, 'close'), child.stdout.toArray()]);
      return {
        child,
        ended: ended.then(([[status], output]) => ({ status, stdout: Buffer.concat(output).toString() })),
      };
    },
    async restart() {
      await running.stop();
      running = await server(port);
    },
  };
}

const SAME_FILE = `bda pull g $N -o pulled.bda && bda ${INDEX.join(' ')} -o local.bda && cmp pulled.bda local.bda`;

describe.runIf(hasProgram('nats-server'))('on NATS', () => {
  test('building, pulling, pushing and every search equal those of one machine', async () => {
    const { run, worker, url } = await startCluster();
    const workers = [await worker(), await worker()];
    const { status, stdout, stderr } =
      run(`set -e; bda ${INDEX.join(' ')} $N --name g; ${SAME_FILE}; bda push local.bda $N --name pushed
      all() { for command in "locate $1 -f q.txt" "locate $1 -f q.txt --edits 1 --best --cigar" "match $1 long.txt" "nearest $1 q.txt -k 2" "nearest $1 q.txt --mode fast --align infix --identity" "count $1 -f q.txt"; do bda $command $2; done | cksum; }
      all local.bda; all g "$N"; all pushed "$N"`);
    const [sum, ...others] = stdout.trim().split('\n');
    expect([status, Number(sum.split(' ')[1]) > 65_536, others], stderr).toEqual([0, true, [sum, sum]]);

    const server = await start([process.execPath, BDA, 'serve', '--nats', url, '--port', '0'], /^http:\S+$/m);
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ patterns: [latin1(text.subarray(599_900))] }),
    };
    const reply = await (await fetch(`${server.ready[0]}/v1/indexes/pushed/locate`, request)).json();
    expect(reply.results[0].hits).toEqual([{ record: 'r599', start: 900, end: 1000, strand: '+' }]);
    expect(await workers[0].stop('SIGTERM')).toBe(0);
    expect(stderr + server.output() + workers[0].output()).not.toContain('sesame');
  });

  test('repeats are marked by the workers as by one machine, though one is killed', async () => {
    const { run, worker, launch } = await startCluster();
    const doomed = await worker();
    const local = run(
      'cat g.fa g.fa g.fa > three.fa; bda dedup three.fa -l 20 --drop-above 0.5 -o - | cmp - g.fa && bda repeats g.fa -l 16',
    );
    const dedup = launch('dedup', 'three.fa', '-l', '20', '--drop-above', '0.5', '-o', '-');
    await until(() => doomed.output().includes('building marks'));
    await doomed.stop('SIGKILL');
    await worker();
    const { status, stdout } = await dedup.ended;
    expect([status, stdout === FILES['g.fa']]).toEqual([0, true]);
    expect(local.stdout.split('\n').length).toBeGreaterThan(20);
    expect(
      run('bda index g.fa -l 16 --shard-size 200K -o g.bda; bda push g.bda $N; bda repeats g $N').stdout,
    ).toBe(local.stdout);
  });

  test('a search for repeats that finds no worker leaves no text in the store', async () => {
    const { run } = await startCluster();
    expect(run('bda dedup g.fa --drop-above 0.5 -o - $N --nats-patience 1').stderr).toMatch(
      /no worker is connected/,
    );
    expect(run('bda collections prune $N').stderr).toMatch(/freed [\d,]{1,5} bytes/);
  });

  test('a build outlives a killed worker and a restart of the server', async () => {
    const { run, worker, launch, restart } = await startCluster();
    const doomed = await worker();
    const build = launch(...INDEX, '--name', 'g');
    await until(() => doomed.output().includes('building'));
    await doomed.stop();
    const second = await worker();
    await until(() => second.output().includes('built'));
    await restart();
    expect([(await build.ended).status, run(SAME_FILE).status]).toEqual([0, 0]);
  });

  test('an interrupted build resumes, and a job that comes twice is built once', async () => {
    const { run, worker, launch, port } = await startCluster();
    const nats = await connect({ servers: `127.0.0.1:${port}`, token: 'sesame' });
    onTestFinished(() => nats.close());
    const jobs = [];
    nats.subscribe('bda.v1.jobs', { callback: (_error, message) => jobs.push(message.string()) });
    await nats.flush();
    const first = launch(...INDEX, '--name', 'g');
    await until(() => jobs.length >= 2);
    first.child.kill('SIGKILL');
    nats.publish('bda.v1.jobs', jobs[0]);
    expect(run('bda count g $N -p A').stderr).toMatch(/no collection named g/);
    const only = await worker();
    await until(() => only.output().includes('skipping'));
    expect(run(`bda ${INDEX.join(' ')} $N --name g && ${SAME_FILE}`).status).toBe(0);
    await only.stop('SIGTERM');
    expect(only.output().match(/built/g)).toHaveLength(6);
  });

  test('a search outlives a frozen worker, a killed one and a restart of the server', async () => {
    const { run, worker, launch, restart, folder } = await startCluster();
    const expected = run(
      `bda ${INDEX.join(' ')} -o g.bda && bda push g.bda $N && bda locate g.bda -f q.txt`,
    ).stdout;
    const [frozen, killed] = [await worker(), await worker()];
    const search = launch('locate', 'g', '-f', '-');
    await until(() => [frozen, killed].every(({ output }) => output().match(/serving/g)?.length === 6));
    await restart();
    frozen.child.kill('SIGSTOP');
    search.child.stdin.end(readFileSync(`${folder}/q.txt`));
    await worker();
    await killed.stop();
    expect(await search.ended).toEqual({ status: 0, stdout: expected });
  });

  test('a silent worker is waited for once, however many shards and steps follow', async () => {
    const { run, worker } = await startCluster();
    const search = 'q.txt --mode fast -k 2';
    const expected = run(
      `bda index g.fa --shard-size 25K -o g.bda && bda push g.bda $N && bda nearest g.bda ${search}`,
    ).stdout;
    const [frozen] = [await worker(), await worker()];
    run('bda count g -p A $N');
    frozen.child.kill('SIGSTOP');
    expect(run(`bda nearest g ${search} $N --nats-patience 3`)).toMatchObject({
      status: 0,
      stdout: expected,
    });
  });

  test('a worker that is too small leaves its jobs to a larger one', async () => {
    const { run, worker, launch } = await startCluster();
    const [small, large] = [await worker('--max-memory', '260MiB'), await worker()];
    const build = launch(...INDEX, '--name', 'g');
    expect([(await build.ended).status, run(SAME_FILE).status]).toEqual([0, 0]);
    expect([small.output(), large.output().match(/built/g).length]).toEqual([
      expect.stringMatching(/leaving to a larger/),
      6,
    ]);
  });

  test('without the workers or the memory, the error says so, and no partial answer is given', async () => {
    const { run, worker } = await startCluster();
    expect(run('bda index g.fa $N --name g --nats-patience 1')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no worker is connected/),
    });
    await worker('--max-memory', '260MiB', '--load', 'memory');
    const { status, stdout, stderr } =
      run(`for i in 1 2 3; do sed "s/^>/>$i/" g.fa; done | bda index - -l 8 --shard-size 300K -o big.bda -q
      bda push big.bda $N -q; bda locate big $N -p ACGTACGTA --nats-patience 1`);
    expect([status, stdout, stderr]).toEqual([
      1,
      '',
      expect.stringMatching(/^bda: error: shard \d of 6 of big .* has no live worker; .* lack the memory/),
    ]);
    // By default a worker searches in place what it cannot hold.
    await worker('--max-memory', '260MiB');
    expect(run('bda locate big $N -f q.txt').stdout).toBe(run('bda locate big.bda -f q.txt').stdout);
    await worker();
    expect(run('bda index g.fa $N --name g --order ACG')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/misses 'T'/),
    });
  });

  test('a worker that holds its shards on disk answers as one machine does', async () => {
    const { run, worker } = await startCluster();
    await worker('--load', 'disk');
    const all = (target) =>
      run(
        `grep -v '^.\\{0,63\\}$' q.txt > long.q; for c in "locate $1 -f long.q" "count $1 -f q.txt" "match $1 q.txt" "nearest $1 q.txt -k 1 --mode fast"; do bda $c; done`.replaceAll(
          '$1',
          target,
        ),
      ).stdout;
    run(`bda ${INDEX.join(' ')} -o g.bda; bda push g.bda $N --load disk`);
    const local = all('g.bda --load memory');
    expect([all('g $N'), local.length > 1000]).toEqual([local, true]);
  });

  test('collections are pushed from a pipe, listed, pulled to a socket, removed and pruned', async () => {
    const { run, url, folder } = await startCluster();
    run(
      'bda index g.fa -o g.bda; bda push - $N --name b < <(cat g.bda); bda index long.txt -o - | bda push - $N --name a',
    );
    const pulled = spawnSync(process.execPath, [BDA, 'pull', 'b', '--nats', url, '-o', '-']).stdout;
    expect(pulled.equals(readFileSync(`${folder}/g.bda`))).toBe(true);
    const list = 'bda collections list $N | cut -f 1-3,5';
    const header = 'name state alphabet records';
    expect(run(list).stdout).toBe(tsv(header, 'a whole text 1', 'b whole dna 600'));
    expect(
      run(
        `bda collections remove b $N -q; bda collections prune $N --older-than 99; bda collections prune $N; ${list}`,
      ),
    ).toMatchObject({
      stdout: tsv(header, 'a whole text 1'),
      stderr: expect.stringMatching(/ in 0 objects\n.*freed \d{3},\d{3} bytes in 2 objects/),
    });
    expect([run('bda collections remove b $N').status, run('bda push - $N < g.bda').status]).toEqual([1, 2]);
  });

  test('nothing is hashed in JavaScript', async () => {
    const { run, folder } = await startCluster();
    run('bda index g.fa -o g.bda; export NODE_V8_COVERAGE=ran; bda push g.bda $N; bda pull g $N -o h.bda');
    const called = readdirSync(`${folder}/ran`)
      .flatMap((file) => JSON.parse(readFileSync(`${folder}/ran/${file}`, 'utf8')).result)
      .flatMap(({ functions }) =>
        functions.filter(({ ranges }) => ranges[0].count > 0).map(({ functionName }) => functionName),
      );
    expect([
      called.includes('addChunk'),
      called.filter((name) => /^(createSha256|Sha256\.)/.test(name)),
    ]).toEqual([true, []]);
  });

  test('the limit advised for a worker is one that it takes', async () => {
    const { run, worker } = await startCluster();
    const { stderr } = run(
      'bda index g.fa -o g.bda; bda push g.bda $N; bda count g -p A $N --nats-patience 1',
    );
    await worker('--max-memory', /--max-memory (\w+)/.exec(stderr)[1]);
    expect(run('bda count g -p A $N').status).toBe(0);
  });

  test('a wrong token is refused without being shown, and NATS_TOKEN is used', async () => {
    const { run, port } = await startCluster();
    const { status, stderr } = run(`bda count g -p A --nats nats://hunter2@127.0.0.1:${port}`);
    expect([status, /Authorization/i.test(stderr), stderr.includes('hunter2')]).toEqual([1, true, false]);
    expect(run(`NATS_TOKEN=sesame bda count g -p A --nats 127.0.0.1:${port}`).stderr).toMatch(
      /no collection named g/,
    );
  });

  test.runIf(hasProgram('openssl'))('TLS is passed through', async () => {
    const keys = temporaryFolder();
    shell(
      keys,
      'openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out cert -subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1',
    );
    const { run } = await startCluster(
      `tls { cert_file: "${keys}/cert", key_file: "${keys}/key", ca_file: "${keys}/cert", verify: true }`,
    );
    expect(run('bda count g -p A $N').stderr).toMatch(/cannot connect/);
    expect(
      run(`bda count g -p A $N --nats-ca ${keys}/cert --nats-cert ${keys}/cert --nats-key ${keys}/key`)
        .stderr,
    ).toMatch(/no collection named g/);
  });

  test('a closed port is an error at once', async () => {
    const closed = await startProgram(
      ['nats-server', '-a', '127.0.0.1', '-p', '-1'],
      /connections on (127.0.0.1:\d+)/,
    );
    await closed.stop();
    for (const command of ['worker', 'count g -p A']) {
      expect(shell(temporaryFolder(), `bda ${command} --nats ${closed.ready[1]}`)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/^bda: error: cannot connect to NATS at 127.0.0.1:\d+ .*\n$/),
      });
    }
  });
});

test('without --nats the client is not loaded', () => {
  const { stdout } = shell(
    temporaryFolder(FILES),
    `NODE_V8_COVERAGE=loaded bda count g.fa -p A -q >/dev/null
    grep -oh 'file://[^"]*' loaded/* | cut -c 8- | sort -u | xargs grep -hc '@nats-io.nats-core' | sort -u`,
  );
  expect(stdout).toBe('0\n');
});
