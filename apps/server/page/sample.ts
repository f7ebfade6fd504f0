import { toBytes } from '@bd-anchors/core-strings';
import { byId, html, plural } from './dom';
import { marked } from './letters';
import type { View } from './view';

const SHOWN_LETTERS = 240;
const ANCHORS = ['plain', 'reduced', 'randomized'] as const;
const MINIMIZERS = ['minimizer-lex', 'minimizer-hash', 'winnowing'] as const;

export const sample: View = {
  prompt: `A short text. Each scheme marks the positions that it samples among the first ${SHOWN_LETTERS} letters.`,
  fallback: 'text',
  example: (stretch) => stretch(SHOWN_LETTERS, 0.5),
  async answer(api, [query]) {
    const { alphabet } = api.info;
    const text = [...query.text].slice(0, SHOWN_LETTERS).join('');
    const minLength = byId('window').valueAsNumber;
    const k = Math.ceil(minLength / 4);
    const rows = [...ANCHORS, ...MINIMIZERS].map(async (scheme) => {
      const window = ANCHORS.some((name) => name === scheme) ? { minLength } : { w: minLength - k + 1, k };
      const { results } = await api.sample({ texts: [text], scheme, alphabet, ...window });
      const spans = results[0].positions.map((position) => [position, position + 1]);
      return html('li', {}, [
        html('h3', {}, [`${scheme}: ${plural(spans.length, 'position')}`]),
        marked(toBytes(text), spans),
      ]);
    });
    const summary = `Windows of ${minLength} letters; for minimizers, w = ${minLength - k + 1} and k = ${k}.`;
    return { summary, content: [html('section', {}, [html('ol', {}, await Promise.all(rows))])] };
  },
};
