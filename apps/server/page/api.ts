import type { Alphabet, ProseFolding } from '@bd-anchors/core-strings';
import type { SampleBody, SampleReply } from '../src/answers/sample';

export interface IndexInfo {
  alphabet: Alphabet;
  records: number;
  letters: number;
  minLength: number;
  proseFolding?: ProseFolding;
}

export function isSequence({ alphabet }: Pick<IndexInfo, 'alphabet'>): boolean {
  return alphabet === 'dna' || alphabet === 'protein';
}

/** What `places: true` adds to a row: the record's number (`place`) and its length. */
export interface RecordInfo {
  place: number;
  recordLength: number;
}

export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** What the page asks of an index. The server and the page's own worker both answer these calls. */
export interface IndexCalls {
  info(): Promise<IndexInfo>;
  search(query: string, body: object): Promise<{ results: object[] }>;
  /** The numbers and lengths of up to a hundred records. */
  firstRecords(): Promise<{ place: number; length: number }[]>;
  /** The bytes `[start, end)` of a record. The end is cut to the record's. */
  stretch(record: number, start: number, end: number): Promise<Uint8Array>;
  sample(body: SampleBody): Promise<SampleReply>;
}

/** An index that the page offers. */
export interface IndexSource {
  name: string;
  /** Set for a visitor's own file, which no address can lead to. */
  isOwn?: boolean;
  /** Returns the calls of one action, which `signal` stops. They throw `ApiError`. */
  callsFor(signal: AbortSignal): IndexCalls;
  /** Frees the index's memory. It opens again on the next call. */
  release?(): void;
}

/** An open index, as the views use it for one search. */
export interface IndexApi extends Omit<IndexCalls, 'info' | 'search'> {
  info: IndexInfo;
  search<Entry>(query: string, body: object): Promise<Entry[]>;
}

export async function openApi(source: IndexSource, signal: AbortSignal): Promise<IndexApi> {
  const calls = source.callsFor(signal);
  return {
    ...calls,
    info: await calls.info(),
    search: async (query, body) => (await calls.search(query, { ...body, places: true })).results as never[],
  };
}
