import {
  type TInteger,
  type TObject,
  type TOptional,
  type TProperties,
  type TUnsafe,
  Type,
} from '@sinclair/typebox';

/** An object that takes no other properties, so that a misspelt option is an error. */
export function strictObject<Properties extends TProperties>(properties: Properties): TObject<Properties> {
  return Type.Object(properties, { additionalProperties: false });
}

export function optionalInteger(
  description: string,
  minimum: number,
  maximum = Number.MAX_SAFE_INTEGER,
): TOptional<TInteger> {
  return Type.Optional(Type.Integer({ description, minimum, maximum }));
}

export function oneOf<const Choice extends string>(...choices: Choice[]): TUnsafe<Choice> {
  return Type.Unsafe<Choice>({ type: 'string', enum: choices });
}

/** A whole number in a URL. */
export const DIGITS = Type.String({ pattern: '^\\d{1,15}$' });

export const INDEX_NAME = Type.Object({
  name: Type.String({ description: "The file's base name, without .bda" }),
});

const HINT = Type.Object(
  {
    option: Type.Optional(Type.String()),
    value: Type.Optional(Type.Union([Type.String(), Type.Number()])),
    call: Type.Optional(Type.String()),
  },
  { description: 'The option, or the function of the library, that the message advises' },
);

/** An error or a warning. */
export const CODED_MESSAGE = Type.Object({
  code: Type.String(),
  message: Type.String(),
  hint: Type.Optional(HINT),
});

const ERROR = Type.Object({ error: CODED_MESSAGE }, { description: 'Any error' });

/** A route's response schemas: `reply` for status 200, and the error schema for any other. */
export function replies<Reply>(reply: Reply): Record<string, Reply | typeof ERROR> {
  return { 200: reply, default: ERROR };
}
