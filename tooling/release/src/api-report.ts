// Compares all that is promised to users with the reports in `api/`. With `--write`, brings those up to date.
// It fails, and writes nothing, if a line of a report in `released/` is lost.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { commandFlags, COMMANDS } from '@bd-anchors/cli/command-specs';
import { ROOT } from '@bd-anchors/oracles/paths';
import { lostLines } from './compare-reports';
import { libraryReport, rootReport } from './library-report';
import { routeReport } from './route-report';

async function commandReport(): Promise<string> {
  const flags = await Promise.all(COMMANDS.map(commandFlags));
  const lines = COMMANDS.flatMap((command, place) => [
    ['bda', command.name, ...Object.keys(command.arguments)].join(' '),
    ...flags[place]
      .map(({ flags, argChoices, defaultValue, mandatory }) =>
        [
          `  ${flags}`,
          argChoices?.join(' | '),
          defaultValue && `default ${defaultValue}`,
          mandatory && 'required',
        ]
          .filter(Boolean)
          .join('; '),
      )
      .sort(),
  ]);
  return `${lines.join('\n')}\n`;
}

const reports = {
  library: `${rootReport()}\n${libraryReport()}`,
  command: await commandReport(),
  routes: await routeReport(),
};
const released = path.join(ROOT, 'tooling/release/released');
const lost = readdirSync(released).flatMap((release) =>
  Object.entries(reports).flatMap(([name, report]) =>
    lostLines(readFileSync(path.join(released, release, `${name}.txt`), 'utf8'), report).map(
      (line) => `${release}: ${line}`,
    ),
  ),
);
if (lost.length > 0) {
  console.error(`These were released, and may not be removed or narrowed:\n${lost.join('\n')}`);
  process.exit(1);
}
for (const [name, report] of Object.entries(reports)) {
  const file = path.join(ROOT, 'tooling/release/api', `${name}.txt`);
  if (process.argv.includes('--write')) writeFileSync(file, report);
  const { status } = spawnSync('diff', ['-u', file, '-'], { input: report, stdio: ['pipe', 1, 2] });
  if (status === 0) continue;
  console.error(
    `The ${name} report differs. If no program can break by this, run \`npm run api -- --write\`.`,
  );
  process.exitCode = 1;
}
