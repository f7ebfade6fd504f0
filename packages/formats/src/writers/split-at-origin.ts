import type { CigarRun } from '@bd-anchors/core-strings';

/** A part of an alignment that lies within one lap of a record. */
export interface AlignedPart {
  start: number;
  end: number;
  /** The part's start in the pattern as aligned, which on the reverse strand is the reverse complement. */
  patternStart: number;
  patternEnd: number;
  runs: CigarRun[];
}

/**
 * Splits an alignment, counted in bytes, at the origin of a circular record. No part starts or ends with a deletion.
 */
export function splitAtOrigin(start: number, runs: CigarRun[], recordLength: number): AlignedPart[] {
  const parts: AlignedPart[] = [{ start, end: start, patternStart: 0, patternEnd: 0, runs: [] }];
  for (const [whole, operation] of runs) {
    for (let left = whole, count; left > 0; left -= count) {
      let part = parts[parts.length - 1];
      if (part.end === recordLength && operation !== 'I')
        parts.push(
          (part = { start: 0, end: 0, patternStart: part.patternEnd, patternEnd: part.patternEnd, runs: [] }),
        );
      count = operation === 'I' ? left : Math.min(left, recordLength - part.end);
      part.runs.push([count, operation]);
      if (operation !== 'I') part.end += count;
      if (operation !== 'D') part.patternEnd += count;
    }
  }
  for (const part of parts) {
    if (part.runs[0][1] === 'D') part.start += (part.runs.shift() as CigarRun)[0];
    if (part.runs.at(-1)?.[1] === 'D') part.end -= (part.runs.pop() as CigarRun)[0];
  }
  return parts.filter((part) => part.end > part.start);
}
