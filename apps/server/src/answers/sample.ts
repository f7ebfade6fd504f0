// Answers a request for samples. The server runs this, and so does the page's own worker where there is no server.
import { anchors, type Scheme } from '@bd-anchors/anchors';
import { type Alphabet, BdError, foldLetters, toBytes } from '@bd-anchors/core-strings';
import { bytewise, foldProse } from '@bd-anchors/core-strings/internal';
import { minimizers } from '@bd-anchors/minimizers';

export interface SampleBody {
  texts: string[];
  scheme?: Scheme | 'minimizer-lex' | 'minimizer-hash' | 'winnowing';
  alphabet?: Alphabet;
  minLength?: number;
  reduce?: number;
  order?: string;
  w?: number;
  k?: number;
}

export interface SampleReply {
  results: { positions: number[] }[];
}

function sampler({
  scheme,
  alphabet = 'text',
  minLength,
  reduce,
  order,
  w,
  k,
}: SampleBody): (letters: Uint8Array) => Uint32Array {
  const isMinimizer = scheme === 'minimizer-lex' || scheme === 'minimizer-hash' || scheme === 'winnowing';
  if ((isMinimizer ? [minLength, reduce, order] : [w, k]).some((option) => option !== undefined)) {
    throw new BdError('BAD_ARGUMENT', 'anchors take minLength, reduce and order; minimizers take w and k');
  }
  if (isMinimizer) return (letters) => minimizers(letters, { scheme, w: w as number, k: k as number });
  return (letters) =>
    anchors(letters, {
      scheme,
      minLength,
      reduce,
      order: order === undefined ? undefined : foldLetters(order, bytewise(alphabet)),
    });
}

export function answerSample(body: SampleBody): SampleReply {
  const sample = sampler(body);
  return {
    results: body.texts.map((text) => {
      const prose = body.alphabet === 'prose' ? foldProse(toBytes(text), 1) : undefined;
      const positions = sample(prose?.letters ?? foldLetters(text, body.alphabet ?? 'text'));
      return { positions: Array.from(positions, (position) => prose?.starts[position] ?? position) };
    }),
  };
}
