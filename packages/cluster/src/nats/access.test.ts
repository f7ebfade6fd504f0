import {
  codedError,
  hasProgram,
  shell,
  startNats,
  startNatsProxy,
  temporaryFolder,
} from '@bd-anchors/oracles';
import {
  createAccount,
  createOperator,
  createUser,
  encodeAccount,
  encodeOperator,
  encodeUser,
  fmtCreds,
} from '@nats-io/jwt';
import { describe, expect, test } from 'vitest';
import { client, OPTIONS, recordsOf, savedIndex, setUp, worker } from '../test-support';

const DENIED = codedError('CLUSTER_UNAVAILABLE', /denies permission \(Permissions Violation/);
const users = (permissions) =>
  `authorization { users = [{ user: all, password: all }, { user: few, password: few, permissions: { ${permissions} } }] }`;

describe.runIf(hasProgram('nats-server'))('on NATS', () => {
  test.each([
    ['bda.v1.survey', 'search'],
    ['bda.v1.shard.>', 'search'],
    ['bda.v1.survey', 'build'],
    ['bda.v1.jobs', 'build'],
    ['$O.>', 'build'],
  ])('a client that may not publish to %s is told so in a %s', async (subject, job) => {
    const { url, cluster } = await setUp(users(`publish: { deny: "${subject}" }`), 'all');
    await cluster.push('c', await savedIndex(1));
    if (job === 'search') await worker(url);
    const few = await client(url.replace('all:all', 'few:few'));
    const work =
      job === 'build'
        ? few.build('d', recordsOf(2), OPTIONS)
        : few.open('c').then((c) => c.countBatch(['ACGT']));
    await expect(work).rejects.toThrow(DENIED);
  });

  test("a worker's missing permissions are named, by itself or to the client", async () => {
    for (const subject of ['bda.v1.survey', 'bda.v1.shard.>']) {
      const deaf = await setUp(users(`subscribe: { deny: "${subject}" }`), 'all');
      await expect(worker(deaf.url.replace('all:all', 'few:few'))).rejects.toThrow(DENIED);
    }
    const { url, cluster } = await setUp(users('publish: { deny: "$O.>" }'), 'all');
    await worker(url.replace('all:all', 'few:few'));
    await expect(cluster.build('d', recordsOf(2), OPTIONS)).rejects.toThrow(DENIED);
  });

  test('a worker that answers 300 ms after another builds and serves what that one is too small for', async () => {
    const { port, url, cluster } = await setUp();
    await worker(url, { maxMemory: 260 * 2 ** 20 });
    const slow = await worker(
      await startNatsProxy(port, ({ subject, isFromClient }) =>
        isFromClient && subject.startsWith('_INBOX') ? 300 : undefined,
      ),
    );
    await cluster.build('c', ['ACGT'.repeat(9), ...recordsOf(1, 9)], { alphabet: 'dna', minLength: 8 });
    const counts = await (await cluster.open('c')).countBatch(['ACGT'.repeat(9)]);
    expect([counts[0], slow]).toEqual([
      2,
      expect.arrayContaining([expect.stringMatching(/^built/), expect.stringMatching(/^serving/)]),
    ]);
  });

  test.runIf(hasProgram('openssl')).each([
    ['IP:127.0.0.1', true],
    ['DNS:localhost', false],
  ])('a server known by its address, with a certificate for %s', async (name, isAccepted) => {
    const keys = temporaryFolder();
    shell(
      keys,
      `openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out cert -subj /CN=x -addext subjectAltName=${name}`,
    );
    const port = await startNats(`tls { cert_file: "${keys}/cert", key_file: "${keys}/key" }`);
    const connecting = client(`tls://127.0.0.1:${port}`, { caFile: `${keys}/cert` });
    if (isAccepted) expect(await (await connecting).names()).toEqual([]);
    else
      await expect(connecting).rejects.toThrow(
        codedError('CLUSTER_UNAVAILABLE', /127.0.0.1 is not in the cert/),
      );
    const { status } = shell(
      keys,
      `NODE_EXTRA_CA_CERTS=cert bda collections list --nats nats://127.0.0.1:${port}`,
    );
    expect(status).toBe(isAccepted ? 0 : 1);
  });

  test('a credentials file lets its user in, and no other', async () => {
    const [operator, account, system] = [createOperator(), createAccount(), createAccount()];
    const limits = {
      conn: -1,
      subs: -1,
      data: -1,
      payload: -1,
      wildcards: true,
      disk_storage: -1,
      streams: -1,
      consumer: -1,
    };
    const accounts = [
      await encodeAccount('a', account, { limits }, { signer: operator }),
      await encodeAccount('s', system, {}, { signer: operator }),
    ];
    const port = await startNats(`
      operator: ${await encodeOperator('o', operator)}
      system_account: ${system.getPublicKey()}
      resolver: MEMORY
      resolver_preload: { ${account.getPublicKey()}: ${accounts[0]}, ${system.getPublicKey()}: ${accounts[1]} }`);
    const credentials = async (issuer, user = createUser()) =>
      fmtCreds(await encodeUser('u', user, issuer), user);
    const folder = temporaryFolder({
      right: await credentials(account),
      wrong: await credentials(createAccount()),
      junk: 'junk',
    });
    const list = (file) =>
      shell(folder, `bda collections list --nats 127.0.0.1:${port} --nats-creds ${file}`);
    expect(list('right')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^name\t/) });
    for (const [file, message] of [
      ['wrong', /Authorization/i],
      ['junk', /credentials/],
      ['none', /cannot read none/],
    ])
      expect(list(file)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(new RegExp(`^bda: error: .*${message.source}.*\\n$`, 'i')),
      });
  });
});
