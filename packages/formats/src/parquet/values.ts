// Interprets Parquet's stored values, for searching and as JSON. Nothing is rounded.
import type { SchemaElement } from 'hyparquet';
import { DEFAULT_PARSERS, parseFloat16 } from 'hyparquet/src/convert.js';
import { decodeVariantColumn } from 'hyparquet/src/variant.js';
import { byteString } from '../bytes/byte-stream';
import { dateText, decimalText, SECONDS_PER_DAY, timestampText, timeText } from '../rows/exact-text';
import { parseJson } from '../rows/json-records';
import { ExactValue, jsonObject, jsonString } from '../rows/row-json';
import { isUtf8 } from '../bytes/utf8';
import type { ParquetFile } from './file';
import type { Stored } from './rows';
import type { Shape } from './schema';

const DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
/** The Julian day of 1 January 1970, from which an INT96 counts. */
const JULIAN_EPOCH = 2_440_588n;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** How a leaf's values are read. JSON has no type for `decimal` and `other`, which are read as exact text. */
type LeafType =
  | { kind: 'string' | 'binary' | 'json' }
  | { kind: 'number'; read(stored: never): number | bigint | boolean }
  | { kind: 'decimal' | 'uuid' | 'other'; read(stored: never): string };

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A decimal's unscaled value, from an integer or from big-endian two's complement bytes. */
function unscaledOf(stored: number | bigint | Uint8Array): bigint {
  if (!(stored instanceof Uint8Array)) return BigInt(stored);
  return BigInt.asIntN(
    8 * stored.length,
    stored.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n),
  );
}

function int96Text(bytes: Uint8Array): string {
  const days = BigInt(viewOf(bytes).getInt32(8, true)) - JULIAN_EPOCH;
  return timestampText(days * SECONDS_PER_DAY * 10n ** 9n + viewOf(bytes).getBigInt64(0, true), DIGITS.NANOS);
}

function intervalText(bytes: Uint8Array): string {
  const [months, days, ms] = [0, 4, 8].map((at) => viewOf(bytes).getUint32(at, true));
  return `P${months}M${days}DT${decimalText(BigInt(ms), DIGITS.MILLIS)}S`;
}

/** Times of day from Arrow have no zone, whatever their annotation. Without a logical type, timestamps are in UTC. */
function timeType(
  { logical_type: logical, converted_type: converted }: SchemaElement,
  isFromArrow: boolean,
): LeafType {
  const [type, oldUnit] = converted?.split('_') ?? [];
  const isTimed = logical?.type === 'TIME' || logical?.type === 'TIMESTAMP';
  const isTime = (isTimed ? logical.type : type) === 'TIME';
  const digits = DIGITS[isTimed ? logical.unit : (oldUnit as keyof typeof DIGITS)];
  const hasZone = isTimed ? logical.isAdjustedToUTC && !(isTime && isFromArrow) : !isTime;
  const spell = isTime ? timeText : timestampText;
  return {
    kind: 'other',
    read: (ticks: number | bigint) => spell(BigInt(ticks), digits) + (hasZone ? 'Z' : ''),
  };
}

function leafType(element: SchemaElement, isFromArrow: boolean): LeafType {
  const { type, logical_type: logical, converted_type: converted } = element;
  const meaning: string = logical?.type ?? converted ?? '';
  if (type === 'INT96') return { kind: 'other', read: int96Text };
  if (meaning.startsWith('TIME')) return timeType(element, isFromArrow);
  if (meaning === 'DATE') return { kind: 'other', read: dateText };
  if (converted === 'INTERVAL') return { kind: 'other', read: intervalText };
  if (meaning === 'UUID') return { kind: 'uuid', read: DEFAULT_PARSERS.uuidFromBytes };
  if (meaning === 'FLOAT16')
    return { kind: 'number', read: (bytes: Uint8Array) => parseFloat16(bytes) as number };
  if (meaning === 'DECIMAL') {
    const scale = (logical?.type === 'DECIMAL' ? logical.scale : element.scale) ?? 0;
    if (Math.abs(scale) > 1000) throw new Error('a decimal has an absurd scale');
    return { kind: 'decimal', read: (stored: Uint8Array) => decimalText(unscaledOf(stored), scale) };
  }
  if (meaning === 'JSON') return { kind: 'json' };
  if (type === 'BYTE_ARRAY' || type === 'FIXED_LEN_BYTE_ARRAY')
    return { kind: ['STRING', 'UTF8', 'ENUM'].includes(meaning) ? 'string' : 'binary' };
  const isUnsigned = logical?.type === 'INTEGER' ? !logical.isSigned : meaning.startsWith('UINT');
  if (!isUnsigned) return { kind: 'number', read: (stored: number) => stored };
  return {
    kind: 'number',
    read: (stored: number | bigint) =>
      typeof stored === 'bigint' ? BigInt.asUintN(64, stored) : stored >>> 0,
  };
}

function base64(bytes: Uint8Array): string {
  return btoa(byteString(bytes));
}

/** Reads the values of one file. */
export class ValueReader {
  /** Set when `json` meets a value whose type JSON lacks. */
  hasRetyped = false;
  readonly #types: LeafType[];

  constructor({ schema, metadata }: ParquetFile) {
    const isFromArrow = metadata.key_value_metadata?.some(({ key }) => key === 'ARROW:schema') === true;
    this.#types = schema.leaves.map(({ element }) => leafType(element, isFromArrow));
  }

  /**
   * Converts a value to objects and arrays that a field path can follow. Strings stay as bytes. With `isName`, binary
   * values that are not UTF-8 become base64.
   */
  value(shape: Shape, stored: Stored, isName = false): unknown {
    if (stored === null) return null;
    const parts = stored as Stored[];
    if (shape.kind === 'leaf') return this.#leafValue(this.#types[shape.leaves[0].index], stored, isName);
    if (shape.kind === 'struct') {
      const fields = shape.fields.map(([name, field], i) => [
        name,
        this.value(field, parts[i], isName && !shape.isVariant),
      ]);
      return shape.isVariant ? decodeVariantColumn(Object.fromEntries(fields)) : Object.fromEntries(fields);
    }
    const items = parts.map((item) => this.value(shape.item, item, isName));
    if (shape.kind === 'list') return items;
    const [[keyName], [valueName]] = (shape.item as Shape & { kind: 'struct' }).fields;
    const keyOf = (key: unknown): string => (key instanceof Uint8Array ? decoder.decode(key) : String(key));
    return Object.fromEntries(
      (items as Record<string, unknown>[]).map((item) => [keyOf(item[keyName]), item[valueName]]),
    );
  }

  /** Converts a value to JSON, one character per byte. Binary values become base64, unless they are among `texts`. */
  json(shape: Shape, stored: Stored, texts: Set<unknown>): string {
    if (stored === null) return 'null';
    const parts = stored as Stored[];
    if (shape.kind === 'leaf') return this.#leafJson(this.#types[shape.leaves[0].index], stored, texts);
    if (shape.kind === 'struct')
      return jsonObject(shape.fields.map(([name, field], i) => [name, this.json(field, parts[i], texts)]));
    if (shape.kind === 'list') return `[${parts.map((item) => this.json(shape.item, item, texts)).join()}]`;
    const [[, keyShape], [, valueShape]] = (shape.item as Shape & { kind: 'struct' }).fields;
    const members = (parts as Stored[][]).map(([key, value]) => {
      const spelled = this.json(keyShape, key, texts);
      const isString = spelled.startsWith('"');
      this.hasRetyped ||= !isString;
      return `${isString ? spelled : JSON.stringify(spelled)}:${this.json(valueShape, value, texts)}`;
    });
    return `{${members.join()}}`;
  }

  #leafValue(type: LeafType, stored: Stored, isName: boolean): unknown {
    const bytes = stored as Uint8Array;
    if (type.kind === 'number' || type.kind === 'uuid') return type.read(stored as never);
    if ('read' in type) return new ExactValue(type.read(stored as never));
    if (type.kind === 'json') return parseJson(decoder.decode(bytes));
    return isName && type.kind === 'binary' && !isUtf8(bytes) ? base64(bytes) : bytes;
  }

  #leafJson(type: LeafType, stored: Stored, texts: Set<unknown>): string {
    const bytes = stored as Uint8Array;
    if (type.kind === 'string' || texts.has(stored)) return jsonString(bytes);
    if (type.kind === 'json') {
      // Valid JSON has line ends only between its tokens.
      const isValid = parseJson(decoder.decode(bytes)) !== undefined;
      return isValid ? byteString(bytes).replace(/[\r\n]/g, ' ') : jsonString(bytes);
    }
    const value = 'read' in type ? type.read(stored as never) : base64(bytes);
    if (typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'string')
      return Object.is(value, -0) ? '-0.0' : String(value);
    this.hasRetyped = true;
    return type.kind === 'decimal' ? String(value) : `"${value}"`;
  }
}
