// Tries all that would be published as a user meets it, in folders outside the checkout.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '@bd-anchors/oracles/paths';
import { run, startProgram } from '@bd-anchors/oracles/processes';
import { tryCommand } from './command-trial';
import { tryLibrary } from './library-trial';
import { pack } from './trial';
import { LIBRARIES, readPackage } from './workspace';

const NEWEST_NODE = 'node@24';

const folder = mkdtempSync(path.join(tmpdir(), 'bda-release-'));

const TRIALS: Record<string, () => Promise<void> | void> = {
  async libraries() {
    const tarballs = Object.fromEntries(LIBRARIES.map((library) => [library.name, pack(library, folder)]));
    const nats = await startProgram(
      ['nats-server', '-js', '-a', '127.0.0.1', '-p', '-1', '-sd', folder],
      /connections on (127.0.0.1:\d+)[^]*Server is ready/,
    );
    try {
      for (const library of LIBRARIES) {
        tryLibrary(
          library,
          tarballs,
          path.join(folder, path.basename(library.name)),
          `nats://${nats.ready[1]}`,
        );
      }
    } finally {
      await nats.stop();
    }
  },
  tarball: () => tryCommand(pack(readPackage(ROOT), folder), path.join(folder, 'from-tarball')),
  git: () => tryCommand(`git+${pathToFileURL(ROOT).href}`, path.join(folder, 'from-git')),
  node: () =>
    void run('npx', ['--yes', '--package', NEWEST_NODE, '--call', 'node --version && npm test'], {
      cwd: ROOT,
      stdio: 'inherit',
    }),
};

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TRIALS)) {
    if (!(name in TRIALS)) throw new Error(`The trials are ${Object.keys(TRIALS).join(', ')}; not ${name}.`);
    await TRIALS[name]();
    console.log(`${name}: passed`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
