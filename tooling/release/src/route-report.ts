import { BDA, FIRST_FORMAT } from '@bd-anchors/oracles/paths';
import { startProgram } from '@bd-anchors/oracles/processes';

interface Schema {
  type?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  anyOf?: Schema[];
  enum?: unknown[];
}

interface Body {
  content?: Record<string, { schema: Schema }>;
}

interface Operation {
  parameters?: { in: string; name: string; schema: Schema }[];
  requestBody?: Body;
  responses: Record<string, Body>;
}

const CONSTRAINTS = ['minimum', 'maximum', 'minItems', 'maxItems', 'default'];

/** A line for each value that a schema holds. */
function* schemaLines(name: string, schema: Schema): Generator<string> {
  const { type, properties = {}, required = [], items, anyOf = [schema] } = schema;
  const choices = anyOf.flatMap(
    (choice) => choice.enum?.map((value) => JSON.stringify(value)) ?? choice.type,
  );
  const constraints = Object.entries(schema).filter(([key]) => CONSTRAINTS.includes(key));
  if (type !== 'object')
    yield [`  ${name}: ${choices.join(' | ')}`, ...constraints.map((pair) => pair.join(' '))].join(', ');
  if (items) yield* schemaLines(`${name}[]`, items);
  for (const [key, value] of Object.entries(properties))
    yield* schemaLines(`${name}.${key}${required.includes(key) ? '' : '?'}`, value);
}

function* operationLines({ parameters = [], requestBody, responses }: Operation): Generator<string> {
  for (const { in: place, name, schema } of parameters) yield* schemaLines(`${place}.${name}`, schema);
  for (const [name, body] of Object.entries({ body: requestBody, ...responses }))
    for (const { schema } of Object.values(body?.content ?? {})) yield* schemaLines(name, schema);
}

/** What the server's `/openapi.json` says of each route. */
export async function routeReport(): Promise<string> {
  const server = await startProgram(
    [process.execPath, BDA, 'serve', FIRST_FORMAT, '--port', '0'],
    /http:\S+\d/,
  );
  try {
    const reply = await fetch(`${server.ready[0]}/openapi.json`);
    const { paths } = (await reply.json()) as { paths: Record<string, Record<string, Operation>> };
    const lines = Object.entries(paths).flatMap(([route, methods]) =>
      Object.entries(methods).flatMap(([method, operation]) => [
        `${method.toUpperCase()} ${route}`,
        ...operationLines(operation),
      ]),
    );
    return `${lines.join('\n')}\n`;
  } finally {
    await server.stop();
  }
}
