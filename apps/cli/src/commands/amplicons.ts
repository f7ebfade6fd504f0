import { BdError, sizeOf } from '@bd-anchors/core-strings';
import type { PrimerPair } from '@bd-anchors/formats';
import { primerPairsOf } from '@bd-anchors/formats/internal';
import type { AmpliconOptions } from '@bd-anchors/shards';
import { packPairs, pairAt, QUERIES } from '@bd-anchors/shards/internal';
import { Option } from 'commander';
import { QueryStream } from '../answers/query-stream';
import { writeAnswers } from '../answers/write-answers';
import {
  type BuildFlags,
  buildFlags,
  group,
  inputFlags,
  loadFlag,
  once,
  type OutputFlags,
  outputFlags,
  type QueryFlags,
  queryFlags,
} from '../flags/flags';
import { checkShowText, flagsOf, optionsOf } from '../flags/query-flags';
import { InputFiles } from '../input/input-files';
import { cleanTyped } from '../input/patterns';
import { queryReadOptions } from '../input/query-read-options';
import { withTarget } from '../input/target';
import { type Reporter, withReporter } from '../output/reporter';

type Flags = BuildFlags &
  QueryFlags &
  AmpliconOptions &
  OutputFlags<'tsv' | 'bed' | 'jsonl' | 'fasta'> & {
    forward?: string;
    reverse?: string;
    patternFile?: string;
  };

const { amplicons } = QUERIES;

export function flags(): Option[] {
  const primerFlag = (side: string): Option =>
    new Option(`--${side} <primer>`, `the ${side} primer, from 5′ to 3′`)
      .argParser(once)
      .conflicts('patternFile');
  return [
    ...group('Primers:', [
      primerFlag('forward'),
      primerFlag('reverse'),
      new Option(
        '-f, --pattern-file <file>',
        'pairs: a sheet with two primers a row, or patterns named NAME_F and NAME_R, or NAME_LEFT and NAME_RIGHT',
      ).argParser(once),
      ...flagsOf(amplicons, 'maxLength', 'mismatches', 'exactEnd', 'bindLength', 'circular', 'cross'),
      ...queryFlags(),
    ]),
    ...outputFlags(['tsv', 'bed', 'jsonl', 'fasta']),
    ...group('Output:', flagsOf(amplicons, 'summary', 'maxHits', 'showText')),
    ...buildFlags(),
    loadFlag(),
    ...inputFlags(),
  ];
}

function typedPair({ forward, reverse }: Flags): PrimerPair {
  if (forward !== undefined && reverse !== undefined) return { forward, reverse };
  throw new BdError(
    'BAD_ARGUMENT',
    (forward ?? reverse) === undefined
      ? 'no primers were given; add --forward and --reverse, or -f FILE'
      : `the primer has no partner; add --${forward === undefined ? 'forward' : 'reverse'}`,
  );
}

async function pairsInFiles(files: InputFiles, flagValues: Flags): Promise<PrimerPair[]> {
  const pairs: PrimerPair[][] = [];
  for await (const { name, reader } of files.open(queryReadOptions('dna', flagValues), 'primer'))
    pairs.push(await primerPairsOf(reader, name === '-' ? 'standard input' : name, flagValues.cross));
  return pairs.flat();
}

/** Reads all pairs, so that a fault among them is found before the text is read. */
async function readPairs(files: InputFiles, flagValues: Flags, reporter: Reporter): Promise<QueryStream> {
  const packed =
    flagValues.patternFile === undefined
      ? packPairs(typedPair(flagValues), flagValues, (letters) =>
          cleanTyped(letters, 'dna', flagValues, reporter, 'primer'),
        )
      : packPairs(await pairsInFiles(files, flagValues), flagValues, (letters) => letters);
  const names = Array.from({ length: sizeOf(packed) }, (_, i) => pairAt(packed, i).name);
  return new QueryStream(files, 'primer', 'dna', flagValues, reporter, { ...packed, names });
}

export function run(target: string, flagValues: Flags): Promise<void> {
  const options = optionsOf(amplicons, flagValues);
  const { summary, outputFormat, patternFile } = options;
  checkShowText(options);
  if (summary && (outputFormat === 'bed' || outputFormat === 'fasta'))
    throw new BdError('BAD_ARGUMENT', 'a summary has no BED or FASTA form; choose tsv or jsonl');
  const totals = summary ? ['products', 'records', 'shortest', 'longest'] : undefined;
  return withReporter(options, async (reporter) => {
    const files = await InputFiles.list(patternFile === undefined ? [] : [patternFile], options, reporter);
    const pairs = await readPairs(files, options, reporter);
    const targetFlags = { ...options, warnsOfCircles: !options.circular, prefersScan: async () => true };
    await withTarget(target, files, targetFlags, reporter, (index) =>
      writeAnswers(index, pairs, { query: 'amplicons', options, totals }, reporter),
    );
  });
}
