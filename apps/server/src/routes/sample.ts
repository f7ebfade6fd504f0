import { type Static, Type } from '@sinclair/typebox';
import type { FastifyInstance } from 'fastify';
import { answerSample } from '../answers/sample';
import type { Context } from '../context';
import { HttpError } from '../errors';
import { strictObject, oneOf, replies, optionalInteger } from '../schemas';
import { resultsOf } from './search-schemas';

/** Together with `limits.letters`, these limits keep sampling quick enough for the main thread. */
const MAX_WINDOW = 1024;
const MAX_TEXTS = 100;

const BODY = strictObject({
  texts: Type.Array(Type.String(), { maxItems: MAX_TEXTS }),
  scheme: Type.Optional(
    oneOf('plain', 'reduced', 'randomized', 'keyed', 'minimizer-lex', 'minimizer-hash', 'winnowing'),
  ),
  alphabet: Type.Optional(oneOf('dna', 'protein', 'text', 'prose')),
  minLength: optionalInteger('For anchors: the window length; default 64', 1, MAX_WINDOW),
  reduce: optionalInteger("For anchors: positions at a window's end that cannot be its anchor", 0),
  order: Type.Optional(
    Type.String({ description: 'For plain and reduced anchors: all letters, least first', maxLength: 256 }),
  ),
  w: optionalInteger('For minimizers: k-mers in a window', 1, MAX_WINDOW),
  k: optionalInteger('For minimizers: letters in a k-mer', 1, MAX_WINDOW),
});

export function sampleRoute(app: FastifyInstance, { limits }: Context): void {
  const response = replies(resultsOf(Type.Object({ positions: Type.Array(Type.Integer()) })));
  app.post<{ Body: Static<typeof BODY> }>(
    '/v1/sample',
    { schema: { summary: 'List the positions that a scheme samples', body: BODY, response } },
    async ({ body }) => {
      if (body.texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0) > limits.letters) {
        throw new HttpError(
          'LIMIT_EXCEEDED',
          `the texts can have at most ${limits.letters} letters; use \`bda sample\``,
        );
      }
      return answerSample(body);
    },
  );
}
