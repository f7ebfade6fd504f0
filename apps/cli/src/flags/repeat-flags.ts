import type { RepeatOptions } from '@bd-anchors/repeats';
import { Option } from 'commander';
import { group, natsFlags, number, resourceFlags } from './flags';

/** Those that `repeats` and `dedup` share. */
export function repeatFlags(
  minLengthMeans = "shortest passage; at least a saved index's own, which is the default (else 64)",
): Option[] {
  return group('Repeats:', [
    number('-l, --min-length <n>', minLengthMeans, 1),
    new Option(
      '--keep <copy>',
      'which copy of a passage does not count as a repeat (default: "first")',
    ).choices(['first', 'none']),
    number('--min-copies <n>', 'copies that make a passage a repeat (default: 2)', 2),
    new Option(
      '--strand <strand>',
      'whether a reverse complement is a copy (default: "both" for dna)',
    ).choices(['both', 'forward']),
  ]);
}

export function repeatResourceFlags(): Option[] {
  return [...resourceFlags(), ...natsFlags()];
}

export function repeatOptions({ minLength, keep, minCopies, strand }: RepeatOptions): RepeatOptions {
  return { minLength, keep, minCopies, strand };
}
