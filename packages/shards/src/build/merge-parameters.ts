// All shards of a collection must have the same parameters. Merging tolerates the defaults that were others before
// format version 3: the scheme, which was `randomized`, and the folding of prose.
import { isDefaultSampling } from '@bd-anchors/anchors/internal';
import { addRecordsOf, type IndexParameters, type Shard, ShardBuilder } from '@bd-anchors/bd-index/internal';
import { BdError, textAt } from '@bd-anchors/core-strings';
import { type Heap, PROSE_FOLDING, say, type Wording } from '@bd-anchors/core-strings/internal';

interface NamedParameters {
  name: string;
  parameters: IndexParameters;
}

function show(value: IndexParameters[keyof IndexParameters]): string {
  return value instanceof Uint8Array
    ? JSON.stringify(Buffer.from(value).toString('latin1'))
    : String(value ?? 'none');
}

/** Lists the parameters that differ, each as `key (ours and theirs)`. */
function differences(ours: IndexParameters, theirs: IndexParameters): Wording[] {
  const sampling = [ours, theirs].every(isDefaultSampling) ? [] : (['scheme', 'reduce', 'order'] as const);
  return (['alphabet', 'minLength', ...sampling] as const)
    .filter((key) => show(ours[key]) !== show(theirs[key]))
    .map((key) => say`${{ option: key }} (${show(ours[key])} and ${show(theirs[key])})`);
}

/** The parameters of the merged index. Throws `UNEQUAL_PARAMETERS` if the files cannot be merged. */
export function commonParameters(files: NamedParameters[]): IndexParameters {
  const [first] = files;
  for (const { name, parameters } of files) {
    const found = differences(first.parameters, parameters);
    if (found.length > 0)
      throw new BdError(
        'UNEQUAL_PARAMETERS',
        say`${first.name} and ${name} differ in ${found.flatMap((one, i) => say`${i > 0 ? ', ' : ''}${one}`)}; build them alike`,
      );
  }
  const all = files.map(({ parameters }) => parameters);
  const common = all.find(({ scheme }) => scheme === 'keyed') ?? first.parameters;
  return all.some(({ proseFolding }) => proseFolding === PROSE_FOLDING)
    ? { ...common, proseFolding: PROSE_FOLDING }
    : common;
}

/** Indexes the records of a loaded shard with other parameters. The result is valid until `heap` is reused. */
export function indexAgain(shard: Shard, parameters: IndexParameters, heap: Heap): Shard {
  heap.clear();
  return addRecordsOf(shard, new ShardBuilder(parameters, { heap }), (record) =>
    textAt(shard.names, record),
  ).finish();
}
