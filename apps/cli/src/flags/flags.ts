// Flags that several commands share. This module is loaded on every start, so it imports only types from the packages.
import type { Scheme } from '@bd-anchors/anchors';
import type { Alphabet } from '@bd-anchors/core-strings';
import type { ErrorOptions } from '@bd-anchors/edit-search';
import type { Format } from '@bd-anchors/formats';
import { InvalidArgumentError, Option } from 'commander';

export interface CommonFlags {
  quiet?: boolean;
}

/** The flags that apply both to the text and to patterns or queries. */
export interface ReadFlags {
  field?: string;
  quotedTsv?: boolean;
  encoding?: string;
  dropLetters?: string;
  qualifyNames?: boolean;
  exclude?: string[];
  gitignore?: boolean;
}

export interface InputFlags extends ReadFlags {
  format: Format | 'auto';
  /** Not a flag: the format that `auto` chooses when it detects no other. */
  fallback?: 'text' | 'lines';
  alphabet: Alphabet | 'auto';
  nameField?: string;
  rows?: string;
  /** Not a flag: whether to suggest `--circular` when a record is marked as circular. */
  warnsOfCircles?: boolean;
}

export interface ResourceFlags {
  threads?: number;
  maxMemory?: number;
  load?: 'auto' | 'memory' | 'disk';
}

export interface NatsFlags {
  nats?: string;
  natsCreds?: string;
  natsCa?: string;
  natsCert?: string;
  natsKey?: string;
  natsPatience?: number;
}

export interface BuildFlags extends InputFlags, ResourceFlags, NatsFlags {
  shardSize?: number;
  minLength?: number;
  scheme?: Scheme;
  reduce?: number;
  order?: Uint8Array;
}

export interface OutputFlags<OutputFormat> extends CommonFlags {
  output?: string;
  outputFormat: OutputFormat;
}

export interface QueryFlags extends ReadFlags {
  queryFormat: Format | 'auto';
  queryEncoding?: string;
  strand?: 'both' | 'forward';
  queryField?: string;
  queryRows?: string;
  queryNameField?: string;
  outputFormat?: string;
}

export interface PatternFlags extends QueryFlags, ErrorOptions {
  pattern?: string[];
  patternFile?: string;
  strategy: 'auto' | 'range' | 'verify';
}

export const ANCHOR_SCHEMES = ['plain', 'reduced', 'randomized', 'keyed'] as const;
export const MINIMIZER_SCHEMES = ['minimizer-lex', 'minimizer-hash', 'winnowing'] as const;
/** The input formats. They are the keys of an object, so that the compiler reports a missing `Format`. */
const FORMATS = Object.keys({
  ...{ auto: 0, fasta: 0, fastq: 0, lines: 0, text: 0, jsonl: 0 },
  ...{ genbank: 0, embl: 0, gff3: 0, json: 0, csv: 0, tsv: 0, xlsx: 0, parquet: 0 },
} satisfies Record<Format | 'auto', 0>);

export function wholeNumber(least: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
    throw new InvalidArgumentError(`It must be a whole number of at least ${least}.`);
  };
}

/** Parses a share of at least 0 and below 1. */
export function share(value: string): number {
  if (/^(0|0?\.\d+)$/.test(value)) return Number(value);
  throw new InvalidArgumentError('It must be a share of at least 0 and below 1, such as 0.5.');
}

/** Parses a size such as 500M or 2G, in powers of 1,000, or such as 2GiB, in powers of 1,024. */
function size(value: string): number {
  const [, digits, prefix, binary] = /^(\d+(?:\.\d+)?)(?:([KMGT])(i)?)?B?$/i.exec(value) ?? [];
  const amount = Math.floor(
    Number(digits) * (binary ? 1024 : 1000) ** (prefix ? 'KMGT'.indexOf(prefix.toUpperCase()) + 1 : 0),
  );
  if (amount >= 1) return amount;
  throw new InvalidArgumentError('It must be a size such as 500M or 2G.');
}

export function natsFlags(isRequired = false): Option[] {
  return group('Cluster:', [
    new Option(
      '--nats <url>',
      'work on the collections of this NATS server; NATS_TOKEN sets a token',
    ).makeOptionMandatory(isRequired),
    new Option('--nats-creds <file>', 'NATS credentials file'),
    new Option('--nats-ca <file>', 'CA certificate, for TLS to NATS'),
    new Option('--nats-cert <file>', 'client certificate, for TLS to NATS'),
    new Option('--nats-key <file>', 'private key for --nats-cert'),
    number('--nats-patience <seconds>', 'how long to wait for the server or a worker (default: 20)', 1),
  ]);
}

export function maxMemoryFlag(): Option {
  const description = "memory limit, such as 2G (default: a container's limit)";
  return new Option('--max-memory <size>', description).argParser(size).helpGroup('Resources:');
}

export function loadFlag(
  description = 'search a saved index in place (disk), load it (memory), or load it when worthwhile (auto)',
): Option {
  return new Option('--load <where>', description)
    .choices(['auto', 'memory', 'disk'])
    .default('auto')
    .helpGroup('Resources:');
}

export function resourceFlags(): Option[] {
  return group('Resources:', [
    number('-t, --threads <n>', 'threads to use (default: the cores available)', 1),
    maxMemoryFlag(),
  ]);
}

/** The parser of a flag that may be repeated. It collects the values. */
export function each(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The parser of a flag that may not be repeated. Otherwise a second value would silently replace the first. */
export function once(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('It can be given only once.');
  return value;
}

/** Parses the value of `--order`: letters as typed, with `\xNN` for any byte. */
function orderedLetters(value: string): Uint8Array {
  const parts = value.split(/\\x([\da-f]{2})/i);
  return Buffer.concat(parts.map((part, i) => Buffer.from(part, i % 2 ? 'hex' : 'utf8')));
}

/** The inverse of `orderedLetters`, safe within a shell's single quotes. */
export function showOrder(order: Uint8Array): string {
  const hex = (char: string): string => `\\x${Buffer.from(char, 'latin1').toString('hex')}`;
  return Buffer.from(order)
    .toString('latin1')
    .replace(/[^!-~]|[\\']/g, hex);
}

export function number(flags: string, description: string, least: number): Option {
  return new Option(flags, description).argParser(wholeNumber(least));
}

export function reduceFlag(): Option {
  return number(
    '--reduce <r>',
    "positions at a window's end that cannot be its anchor (default: to suit the scheme)",
    0,
  );
}

export function orderFlag(): Option {
  return new Option(
    '--order <letters>',
    'for plain and reduced anchors, all letters from least to greatest; see `bda order`',
  ).argParser(orderedLetters);
}

/** Puts flags under a heading of the help, unless they have one already. */
export function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(option.helpGroupHeading ?? heading));
}

export function inputFlags(): Option[] {
  return group('Input:', [
    new Option('--format <format>', 'format of the input, not of the results')
      .choices(FORMATS)
      .default('auto'),
    new Option(
      '--alphabet <alphabet>',
      'dna and protein fold case; text takes bytes as they are; prose ignores case, punctuation and line breaks',
    )
      .choices(['auto', 'dna', 'protein', 'text', 'prose'])
      .default('auto'),
    new Option(
      '--field <name>',
      `field or column that holds the text, a path such as messages[].content, or '#2' in a table without a header (default: "text")`,
    ),
    new Option(
      '--rows <path>',
      'array within JSON that holds the rows, such as data[].qas; fields are then paths from a row',
    ),
    new Option('--name-field <name>', 'field or column that names a record (default: "id")'),
    new Option('--quoted-tsv', 'let a quoted TSV cell span lines, even if each line looks like a row'),
    new Option('--qualify-names', 'name records as path:name'),
    new Option(
      '--drop-letters <chars>',
      "characters to remove from the text and patterns, such as '.-' or '*'",
    ),
    new Option('--encoding <name>', 'encoding of files that are not UTF-8, such as windows-1252; or binary'),
    new Option('--exclude <glob>', 'skip matching paths in folders; may be repeated').argParser(each),
    new Option('--gitignore', 'in folders, skip .git and the files that git ignores'),
  ]);
}

/**
 * The flags for building an index. They have no defaults here, so that explicit values can be told apart and checked
 * against a saved index.
 */
export function buildFlags(
  minLengthMeans = 'shortest pattern that the index speeds up (default: 64)',
  heading = 'Index:',
): Option[] {
  const minLength = number('-l, --min-length <n>', minLengthMeans, 1).helpGroup(heading);
  return group('Tuning:', [
    new Option(
      '--scheme <scheme>',
      'how windows pick anchors (default: "keyed"; below -l 32 or with --reduce, "randomized")',
    ).choices(ANCHOR_SCHEMES),
    reduceFlag(),
    orderFlag(),
    new Option(
      '--shard-size <letters>',
      'most letters in a shard, such as 100M (default: up to 537M, less for a small window)',
    ).argParser(size),
  ]).concat(minLength, resourceFlags(), natsFlags());
}

export function queryFlags(): Option[] {
  return group('Reading queries:', [
    new Option('--query-format <format>', 'format of the queries').choices(FORMATS).default('auto'),
    new Option(
      '--query-field <name>',
      'field or column that holds the queries, or the first that a row has of a list such as question,prompt (default: that of --field)',
    ),
    new Option('--query-rows <path>', 'array within JSON that holds the query rows, such as examples'),
    new Option('--query-name-field <name>', 'field or column that names a query (default: "id")'),
    new Option('--query-encoding <name>', 'encoding of the queries (default: that of --encoding)'),
  ]);
}

export function patternFlags(): Option[] {
  return [
    new Option('-p, --pattern <pattern>', 'a pattern; may be repeated')
      .argParser(each)
      .conflicts('patternFile'),
    new Option(
      '-f, --pattern-file <file>',
      'patterns as FASTA, a primer sheet, JSON or one a line; - for standard input',
    ).argParser(once),
    ...queryFlags(),
  ];
}

export function quietFlag(): Option {
  return new Option('-q, --quiet', 'print no progress, summary or warnings').helpGroup('Output:');
}

export function outputFlags(formats: string[]): Option[] {
  return group('Output:', [
    new Option('-o, --output <file>', 'write to this file instead of standard output').argParser(once),
    new Option('--output-format <format>', 'format of the results').choices(formats).default(formats[0]),
    quietFlag(),
  ]);
}

/** The flag for a library option: `minLength` gives `--min-length`, and `k` gives `-k`. */
export function flagName(option: string): string {
  return option.length === 1
    ? `-${option}`
    : `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
