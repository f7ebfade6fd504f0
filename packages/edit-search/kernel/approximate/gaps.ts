// N has the code of G, so in a gap of an assembly every gram of a poly-G read seems to occur. A scan skips such gaps.
import { byte } from '@bd-anchors/core-strings/kernel/words';
import { Strand } from './strand';
import { Stretch } from './stretch';

const N = 0x4e;

/** Whether a strand has so few letters other than N that it may have a hit within a gap. */
export function mayHitGap(strand: Strand, errors: i32): bool {
  let others = 0;
  for (let i = 0; i < strand.length && others <= errors; i++)
    others += <i32>((byte(strand.letters, i) & 0x7f) != N);
  return others <= errors;
}

/** Whether `[from, to)`, clipped to the stretch, is all N. */
export function isInGap(stretch: Stretch, from: i32, to: i32): bool {
  const end = min(to, stretch.length);
  let at = max(from, 0);
  while (at + 16 <= end && i8x16.all_true(i8x16.eq(v128.load(stretch.letters + at), i8x16.splat(<i8>N))))
    at += 16;
  while (at < end && byte(stretch.letters, at) == N) at++;
  return at >= end;
}
