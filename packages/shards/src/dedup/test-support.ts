import { readFileSync } from 'node:fs';
import { bytes, repeatsByCounting, seededRandom, temporaryFolder } from '@bd-anchors/oracles';
import { dedup } from '../index';

const MIN_LENGTH = 24;
export const SAID = 'the quick brown fox jumps';

/** Random texts, some of which contain repeated passages or consist only of them. */
export function randomTexts(seed, characters, count) {
  const random = seededRandom(seed);
  const fresh = (length) =>
    Array.from({ length }, () => [...characters][random([...characters].length)]).join('');
  const passages = [30, 40, 50].map(fresh);
  const pieces = [
    () => fresh(1 + random(40)),
    () => passages[random(3)],
    () => passages[random(3)],
    () => ' ',
  ];
  return Array.from({ length: count }, () =>
    Array.from({ length: 1 + random(3) }, () => pieces[random(4)]()).join(''),
  );
}

/**
 * What `dedup` should leave of each text: a character goes if all its bytes are marked. A dropped text is undefined.
 */
export function textsLeft(texts, options = {}) {
  const records = texts.map((text, i) => ({ name: String(i), letters: bytes(text) }));
  const spans = repeatsByCounting(records, { minLength: MIN_LENGTH, ...options });
  return texts.map((text, i) => {
    const marked = spans.filter(({ record }) => record === String(i));
    let offset = 0;
    const rest = [...text].filter((character) => {
      const start = offset;
      offset += bytes(character).length;
      return !marked.some((span) => span.start <= start && offset <= span.end);
    });
    const isDropped = options.dropAbove === undefined ? rest.join('').trim() === '' : true;
    return rest.length < [...text].length && isDropped ? undefined : rest.join('');
  });
}

/** Runs `dedup` in a folder with some files, and gives its warnings and a way to read what it wrote. */
export async function run(files, input, output, options = {}) {
  const folder = typeof files === 'string' ? files : temporaryFolder(files);
  const warnings = [];
  const totals = await dedup([`${folder}/${input}`], `${folder}/${output}`, {
    minLength: MIN_LENGTH,
    onWarning: ({ code, message }) => warnings.push(`${code} ${message.replaceAll(`${folder}/`, '')}`),
    ...options,
  });
  return { folder, totals, warnings, read: (name = output) => readFileSync(`${folder}/${name}`) };
}

export const jsonl = (...texts) => texts.map((text) => `${JSON.stringify({ text })}\n`).join('');
