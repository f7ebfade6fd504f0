import {
  type Static,
  type TArray,
  type TBoolean,
  type TObject,
  type TOptional,
  type TSchema,
  type TString,
  Type,
} from '@sinclair/typebox';
import { DEFAULT_LIMITS } from '../limits';
import { exactly, oneOf, whole } from '../schemas';

export const USUAL_MAX_HITS = 1000;

const strings = (minLength: number): TArray<TString> =>
  Type.Array(Type.String({ minLength }), { description: `At most ${DEFAULT_LIMITS.batch}` });
const flag = (description: string): TOptional<TBoolean> => Type.Optional(Type.Boolean({ description }));

const strand = Type.Optional(oneOf('both', 'forward'));
const strategy = Type.Optional(oneOf('auto', 'range', 'verify'));
const places = flag("Add each record's `place` and `recordLength`, which tell repeated names apart");
const paging = {
  maxHits: whole(`Rows for each input; default ${USUAL_MAX_HITS}`, 0),
  offset: whole('Rows to skip for each input', 0),
  places,
};

export const COUNT_BODY = exactly({ patterns: strings(1), strand, strategy });
export const LOCATE_BODY = exactly({ ...COUNT_BODY.properties, ...paging });
export const MATCH_BODY = exactly({
  queries: strings(0),
  minLength: whole("Shortest match; at least the index's own, which is the default", 1),
  summary: flag('Give the coverage alone'),
  strand,
  ...paging,
});
export const NEAREST_BODY = exactly({
  queries: strings(0),
  k: whole('Answers for each query; default 10', 1),
  maxDistance: whole('Leave out strings that are further', 0),
  all: flag('Give every string within maxDistance'),
  ties: flag('Also give the strings that tie with the K-th'),
  cigar: flag('Add the alignment'),
  mode: Type.Optional(oneOf('exact', 'fast')),
  tau: whole('Fewest seed hits that count', 0),
  delta: whole('Compare all whose estimate is within this of the K-th', 0),
  maxSeedHits: whole('Drop frequent seeds beyond this many hits', 0),
  strand,
  strategy,
  places,
});

const [integer, optionalInteger] = [Type.Integer(), Type.Optional(Type.Integer())];
const record = { record: Type.String(), place: optionalInteger, recordLength: optionalInteger };
const hit = { ...record, start: integer, end: integer, strand: oneOf('+', '-') };
const counted = {
  count: integer,
  truncated: Type.Boolean({ description: 'Whether more rows follow these' }),
};

export const COUNT_ENTRY = Type.Object({ count: integer });
export const LOCATE_ENTRY = Type.Object({ ...counted, hits: Type.Array(Type.Object(hit)) });
export const MATCH_ENTRY = Type.Object({
  ...counted,
  length: integer,
  covered: integer,
  longest: integer,
  spans: Type.Array(Type.Array(integer), {
    description: 'Start and end of each covered stretch of the query',
  }),
  matches: Type.Array(Type.Object({ queryStart: integer, queryEnd: integer, ...hit })),
});
export const NEAREST_ENTRY = Type.Object({
  neighbours: Type.Array(
    Type.Object({
      rank: integer,
      ...record,
      distance: integer,
      strand: Type.Optional(oneOf('+', '-')),
      cigar: Type.Optional(Type.String()),
    }),
  ),
});

export type LocateEntry = Static<typeof LOCATE_ENTRY>;
export type MatchEntry = Static<typeof MATCH_ENTRY>;
export type NearestEntry = Static<typeof NEAREST_ENTRY>;

export function resultsOf<Entry extends TSchema>(entry: Entry): TObject<{ results: TArray<Entry> }> {
  return Type.Object({ results: Type.Array(entry, { description: 'One entry for each input, in order' }) });
}
