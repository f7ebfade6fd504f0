import type { RepeatOptions } from '@bd-anchors/repeats';
import { Option } from 'commander';
import { group, natsFlags, number, resourceFlags } from './flags';

/** The flags that `repeats` and `dedup` share. */
export function repeatFlags(
  minLengthMeans = "shortest passage; at least a saved index's -l (default: that, or else 64)",
): Option[] {
  return group('Repeats:', [
    number('-l, --min-length <n>', minLengthMeans, 1),
    new Option(
      '--keep <copy>',
      'which copy of a passage does not count as a repeat (default: "first")',
    ).choices(['first', 'none']),
    number('--min-copies <n>', 'fewest copies that make a passage a repeat (default: 2)', 2),
    new Option(
      '--strand <strand>',
      'with both, a reverse complement counts as a copy (default: "both" for dna)',
    ).choices(['both', 'forward']),
  ]);
}

export function repeatResourceFlags(): Option[] {
  return [...resourceFlags(), ...natsFlags()];
}

export function repeatOptions({ minLength, keep, minCopies, strand }: RepeatOptions): RepeatOptions {
  return { minLength, keep, minCopies, strand };
}
