import { readFileSync, writeFileSync } from 'node:fs';
import { type PackedStrings, packStrings } from '@bd-anchors/core-strings';
import { seededRandom } from '@bd-anchors/oracles/texts';
import { workFile } from './paths';

const LINE_FEED = Uint8Array.of(0x0a);

/** Stretches of `text` from random places. If `changed`, one letter of each becomes another of the text's. */
export function cutPatterns(
  text: Uint8Array,
  length: number,
  count: number,
  seed: number,
  changed = false,
): Uint8Array[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    const start = random(text.length - length + 1);
    const pattern = changed
      ? new Uint8Array(text.subarray(start, start + length))
      : text.subarray(start, start + length);
    const place = random(length);
    while (changed && pattern[place] === text[start + place]) pattern[place] = text[random(text.length)];
    return pattern;
  });
}

export function writeLines(name: string, lines: Uint8Array[]): string {
  writeFileSync(workFile(name), Buffer.concat(lines.flatMap((line) => [line, LINE_FEED])));
  return workFile(name);
}

export function readLines(file: string): PackedStrings {
  const bytes = readFileSync(file);
  const lines = [];
  for (let start = 0, end; (end = bytes.indexOf(0x0a, start)) >= 0; start = end + 1)
    lines.push(bytes.subarray(start, end));
  return packStrings(lines);
}

export function writeStrings(name: string, lines: string[]): string {
  return writeLines(
    name,
    lines.map((line) => Buffer.from(line, 'latin1')),
  );
}
