// The schemas of the search routes' requests and replies, derived from the definitions of the queries.
import type { Hit, Match } from '@bd-anchors/bd-index';
import type { ApproximateHit, Neighbour } from '@bd-anchors/edit-search';
import type { Amplicon, AmpliconSummary } from '@bd-anchors/shards';
import type { Query } from '@bd-anchors/shards/internal';
import { type TArray, type TObject, type TProperties, type TSchema, Type } from '@sinclair/typebox';
import { DEFAULT_MAX_HITS, INPUT_FIELDS, isPaged } from '../answers/search';
import { DEFAULT_LIMITS } from '../limits';
import { CODED_MESSAGE, strictObject, oneOf, optionalInteger } from '../schemas';

const PAGING = {
  maxHits: optionalInteger(`Rows for each input; default ${DEFAULT_MAX_HITS}`, 0),
  offset: optionalInteger('Rows to skip for each input', 0),
};
const CLEANING = {
  clean: Type.Optional(
    Type.Boolean({
      description:
        "Treat each input as the command treats a pasted one: DNA and proteins lose spaces, position numbers and an oligo's notation",
    }),
  ),
  dropLetters: Type.Optional(Type.String({ description: 'Characters to leave out of each input' })),
};
const PLACES = Type.Optional(
  Type.Boolean({
    description: "Add each record's `place` and `recordLength`, which tell repeated names apart",
  }),
);

const PRIMER = Type.Union([Type.String(), strictObject({ name: Type.String(), letters: Type.String() })]);
const SIDE = Type.Union([PRIMER, Type.Array(PRIMER, { maxItems: 32 })], {
  description: 'A primer, or a list of alternates',
});
const INPUTS = {
  pattern: Type.String({ minLength: 1 }),
  query: Type.String({ minLength: 0 }),
  pair: strictObject({ name: Type.Optional(Type.String()), forward: SIDE, reverse: SIDE }),
};

export function optionSchema(spec: Query['options'][string]): TSchema {
  const description = spec.description[0].toUpperCase() + spec.description.slice(1);
  if (spec.type === 'integer' && spec.whenBare !== undefined)
    return Type.Optional(
      Type.Union([Type.Integer({ minimum: spec.least }), Type.Boolean()], { description }),
    );
  if (spec.type === 'integer') return optionalInteger(description, spec.least);
  if (spec.type === 'share')
    return Type.Optional(Type.Number({ minimum: 0, exclusiveMaximum: 1, description }));
  if (spec.type === 'string') return Type.Optional(Type.String({ description }));
  return Type.Optional(
    spec.type === 'flag' ? Type.Boolean({ description }) : { ...oneOf(...spec.choices), description },
  );
}

export function bodySchema(query: Query): TObject {
  // Paging needs a fixed order, so `unsorted` is not offered.
  const options = Object.entries(query.options).filter(([name]) => name !== 'unsorted');
  return strictObject({
    [INPUT_FIELDS[query.input]]: Type.Array(INPUTS[query.input], {
      description: `At most ${DEFAULT_LIMITS.batch}`,
    }),
    ...Object.fromEntries(options.map(([name, spec]) => [name, optionSchema(spec)])),
    ...CLEANING,
    ...(isPaged(query) && PAGING),
    ...(query.rows && { places: PLACES }),
  });
}

const COLUMN_SCHEMAS = {
  integer: Type.Integer(),
  integers: Type.Array(Type.Integer()),
  number: Type.Number(),
  boolean: Type.Boolean(),
  string: Type.String(),
  record: Type.String(),
  strand: oneOf('+', '-'),
  spans: Type.Array(Type.Array(Type.Integer())),
};

function columnSchemas(columns: Query['totals']['columns']): TProperties {
  const properties: TProperties = {};
  for (const [name, { type, description, when }] of Object.entries(columns)) {
    const schema: TSchema = { ...COLUMN_SCHEMAS[type], ...(description && { description }) };
    properties[name] = when ? Type.Optional(schema) : schema;
    if (type === 'record')
      for (const added of ['place', 'recordLength']) properties[added] = Type.Optional(Type.Integer());
  }
  return properties;
}

/** The schema of the answer to one input. */
function entrySchema({ totals, rows }: Query): TObject {
  return Type.Object({
    ...columnSchemas(totals.columns),
    ...(rows && { [rows.name]: Type.Array(Type.Object(columnSchemas(rows.columns))) }),
  });
}

type WithRecordInfo<Row> = Row & { place?: number; recordLength?: number };
type Counted = { count: number; truncated: boolean };

export type LocateEntry = Counted & { hits: WithRecordInfo<Hit & Partial<ApproximateHit>>[] };
export type MatchEntry = Counted &
  Record<'length' | 'covered' | 'longest', number> & { spans: number[][]; matches: WithRecordInfo<Match>[] };
export type AmpliconEntry = AmpliconSummary & {
  truncated: boolean;
  amplicons: WithRecordInfo<Omit<Amplicon, 'pair'>>[];
};
export type NearestEntry = { neighbours: WithRecordInfo<Neighbour & { rank: number }>[] };

export function resultsOf<Entry extends TSchema>(entry: Entry): TObject<{ results: TArray<Entry> }> {
  return Type.Object({ results: Type.Array(entry, { description: 'One entry for each input, in order' }) });
}

export function replySchema(query: Query): TObject {
  const warnings = Type.Array(CODED_MESSAGE, {
    description: 'Signs that an answer may not mean what it seems to',
  });
  const totals = Type.Optional(
    Type.Object({ queries: Type.Integer(), matched: Type.Integer(), share: Type.Number() }),
  );
  return Type.Object({
    ...resultsOf(entrySchema(query)).properties,
    ...('totals' in query.options && { totals }),
    warnings,
  });
}
