import { expect } from 'vitest';

/** Matches a coded error, for `toThrow`. */
export function codedError(code: string, message = /./): Error {
  return expect.objectContaining({ name: 'BdError', code, message: expect.stringMatching(message) }) as Error;
}
