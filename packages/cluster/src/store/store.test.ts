import { codedError, hasProgram, startNatsProxy } from '@bd-anchors/oracles';
import { describe, expect, test, vi } from 'vitest';
import { client, OPTIONS, recordsOf, savedIndex, setUp, STREAM, worker } from '../test-support';

/** A proxy that does something to the message of a given number in one direction. */
function tamperOnce(port, isFromClient, number, fate, isCounted = () => true) {
  let seen = 0;
  return startNatsProxy(port, (message) =>
    message.isFromClient === isFromClient && isCounted(message) && seen++ === number ? fate() : undefined,
  );
}

async function requestsOfAPush(port) {
  const subjects = [];
  const url = await startNatsProxy(
    port,
    ({ subject, isFromClient }) => void (isFromClient && subjects.push(subject)),
  );
  await (await client(url)).push('counted', await savedIndex(999));
  return subjects;
}

describe.runIf(hasProgram('nats-server'))('the store', () => {
  test.each([
    ['request is lost', true, () => 'drop'],
    ['reply is lost', false, () => 'drop'],
    ['request comes after it was given up', true, () => 2600],
  ])(
    'a push is whole whichever %s, and prune leaves nothing but what is used',
    async (_title, isFromClient, fate) => {
      const { port, cluster, holds, state } = await setUp();
      const { length } = await requestsOfAPush(port);
      expect(length).toBeGreaterThan(20);
      const files = [];
      for (let step = 0; step < length; step++) files.push(await savedIndex(step));
      const pushes = files.map(async (file, step) =>
        (await client(await tamperOnce(port, isFromClient, step, fate))).push(`c${step}`, file),
      );
      await Promise.all(pushes);
      await new Promise((resolve) => setTimeout(resolve, isFromClient ? 800 : 0));
      await cluster.prune();
      for (const [step, file] of files.entries())
        expect(await holds(`c${step}`, file), `step ${step}`).toBe(true);
      for (const name of await cluster.names()) await cluster.remove(name);
      await cluster.prune();
      expect((await state()).messages).toBe(0);
    },
  );

  test("a build is whole if the acknowledgement of each of a worker's objects is lost once", async () => {
    const { port, cluster, holds } = await setUp();
    const seen = new Set();
    let isDropping = false;
    const url = await startNatsProxy(port, ({ subject, isFromClient }) => {
      if (isFromClient)
        isDropping = subject.includes('.M.') && !seen.has(subject) && Boolean(seen.add(subject));
      return !isFromClient && isDropping ? 'drop' : undefined;
    });
    await worker(url, { patienceSeconds: 2 });
    await cluster.build('c', recordsOf(1), OPTIONS);
    expect([seen.size, await holds('c', await savedIndex(1))]).toEqual([2, true]);
  });

  test.each(['lost', 'changed'])('a second push or build heals a shard whose chunks are %s', async (harm) => {
    const { url, cluster, nats, streams, objects, holds } = await setUp();
    await worker(url);
    const file = await savedIndex(1);
    const runs = {
      pushed: () => cluster.push('pushed', file),
      built: () => cluster.build('built', recordsOf(1), OPTIONS),
    };
    for (const run of Object.values(runs)) await run();
    for (const { name, nuid, chunks } of await objects.list()) {
      if (!name.startsWith('shard/')) continue;
      await streams.purge(STREAM, { filter: `$O.bda-library.C.${nuid}` });
      for (let i = 0; harm === 'changed' && i < chunks; i++)
        await nats.request(`$O.bda-library.C.${nuid}`, 'junk');
    }
    for (const [name, run] of Object.entries(runs)) {
      await expect(holds(name, file)).rejects.toThrow(
        codedError('DAMAGED_INDEX', /push the collection again/),
      );
      if (harm === 'lost')
        expect((await cluster.list()).find((one) => one.name === name).info).toBeUndefined();
      await run();
      expect(await holds(name, file)).toBe(true);
    }
  });

  test('the client library, as release 1 uses it, reads our objects and we read its', async () => {
    const { cluster, objects, holds, state } = await setUp();
    const file = await savedIndex(1, 2);
    await cluster.push('c', file);
    for (const { name } of await objects.list())
      await objects.putBlob({ name, options: { max_chunk_size: 9999 } }, await objects.getBlob(name));
    await objects.putBlob({ name: 'collection/gone' }, Buffer.from('{}'));
    await objects.delete('collection/gone');
    expect([await cluster.names(), (await cluster.prune()).objects, await holds('c', file)]).toEqual([
      ['c'],
      0,
      true,
    ]);
    await cluster.remove('c');
    await cluster.prune();
    expect((await state()).messages).toBe(0);
  });

  test('reading and listing take no consumer', async () => {
    const { cluster, holds, state } = await setUp();
    const file = await savedIndex(1, 3);
    await cluster.push('c', file);
    expect([await holds('c', file), (await cluster.list()).length, (await state()).consumer_count]).toEqual([
      true,
      1,
      0,
    ]);
  });

  test.each([
    ['its input', 60_000],
    ["a worker's shard", 170_000],
  ])('a store too full for %s fails the build, and can be pruned', async (_title, bytes) => {
    const { url, cluster, state } = await setUp(`jetstream { max_file_store: ${bytes} }`);
    await worker(url);
    const building = (await client(url, { patienceSeconds: 1 })).build('c', recordsOf(1), {
      ...OPTIONS,
      minLength: 16,
    });
    await expect(building).rejects.toThrow(codedError('CLUSTER_UNAVAILABLE', /is full.*max_file_store/));
    await vi.waitUntil(async () => (await cluster.prune(), (await state()).messages === 0), {
      timeout: 30_000,
    });
  });

  test('prune at any step of a push takes nothing from it, though it reuses a shard that was unused', async () => {
    const { port, cluster, holds } = await setUp();
    const file = await savedIndex(1, 2);
    for (let step = 0, hasPruned = true; hasPruned; step += 2) {
      await cluster.push('c', await savedIndex(1));
      await cluster.remove('c');
      hasPruned = false;
      const url = await tamperOnce(
        port,
        true,
        step,
        () => ((hasPruned = true), cluster.prune()),
        ({ subject }) => subject.startsWith('$'),
      );
      await (await client(url, { patienceSeconds: 20 })).push('c', file);
      expect(await holds('c', file), `step ${step}`).toBe(true);
      await cluster.remove('c');
      await cluster.prune();
    }
  });

  test('a push at any step of prune loses nothing to it', async () => {
    const { port, cluster, holds } = await setUp();
    const file = await savedIndex(1);
    for (let step = 0, hasPushed = true; hasPushed; step++) {
      await cluster.push('c', file);
      await cluster.remove('c');
      hasPushed = false;
      let isPruning = false;
      const url = await tamperOnce(
        port,
        true,
        step,
        () => ((hasPushed = true), cluster.push('c', file)),
        () => isPruning,
      );
      const pruner = await client(url, { patienceSeconds: 20 });
      isPruning = true;
      await pruner.prune();
      if (hasPushed) expect(await holds('c', file), `step ${step}`).toBe(true);
      else expect(step).toBeGreaterThan(15);
    }
  });

  test('prune frees what a killed push left, unless that is too young', async () => {
    const { port, cluster, state } = await setUp();
    let doomed = undefined;
    const kill = () => (void doomed.close(), 'drop');
    doomed = await client(await tamperOnce(port, true, 1, kill, ({ subject }) => subject.includes('.C.')));
    await expect(doomed.push('c', await savedIndex(1))).rejects.toThrow(codedError('CLUSTER_UNAVAILABLE'));
    expect((await cluster.prune({ olderThanSeconds: 3600 })).objects).toBe(0);
    expect([(await cluster.prune()).objects, (await state()).messages]).toEqual([1, 0]);
  });
});
