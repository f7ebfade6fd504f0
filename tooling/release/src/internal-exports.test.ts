import { existsSync, readFileSync } from 'node:fs';
import { ROOT, shell } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { LIBRARIES } from './workspace';

const namesIn = (text, pattern) =>
  [...text.matchAll(pattern)].flatMap(([, list]) => list.match(/\w+(?=\s*(,|$| as ))/g));
const sources = shell(
  ROOT,
  "find {packages,apps}/*/src apps/*/page -name '*.ts' ! -name '*test*' | xargs cat",
).stdout;

test.each(LIBRARIES.filter(({ folder }) => existsSync(`${folder}/src/internal.ts`)))(
  'another package uses each export of $name/internal',
  ({ name, folder }) => {
    const used = namesIn(sources, new RegExp(`\\{([^{}]*)\\} from '${name}/internal(?:/portable)?'`, 'g'));
    const exported = [`${folder}/src/internal.ts`, `${folder}/src/portable.ts`]
      .filter(existsSync)
      .flatMap((file) => namesIn(readFileSync(file, 'utf8'), /\{([^{}]*)\} from/g));
    expect(exported.length).toBeGreaterThan(0);
    expect(exported.filter((own) => !used.includes(own))).toEqual([]);
  },
);
