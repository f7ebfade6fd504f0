import { checkParameters, type IndexParameters } from '@bd-anchors/bd-index/internal';
import { BdError, commonPrefixLength, toBytes } from '@bd-anchors/core-strings';
import { concat, PROSE_FOLDING, say } from '@bd-anchors/core-strings/internal';
import type { Fields, FrameReader } from './frames';

/** The version of the file format that this package writes. */
export const FORMAT_VERSION: number = 3;

const MAGIC = 'bd-anchors';

function hashesOf(scheme: unknown): Fields {
  return {
    anchorHash: scheme === 'keyed' ? 'xor-multiply-16' : 'xor-multiply-32',
    keyHash: 'four-lane-64',
    checksum: 'xxh32',
  };
}

/** What follows the header's first byte in every version: three strings, and then the version. */
const SIGNATURE = concat(
  Uint8Array,
  ['magic', MAGIC, 'formatVersion'].flatMap((word) => [[0xa0 + word.length], toBytes(word)]),
);

/** The number of bytes from the start of a file that `looksLikeIndex` needs. */
export const SIGNATURE_BYTES = 1 + SIGNATURE.length;

/**
 * Whether a file that starts with `head` is a saved index, even if its signature is partly damaged or cut short. Pass
 * the first `SIGNATURE_BYTES` bytes, or all of a shorter file.
 */
export function looksLikeIndex(head: Uint8Array): boolean {
  const rest = head.subarray(1, SIGNATURE_BYTES);
  if (rest.length < SIGNATURE.length) {
    return head[0] >> 4 === 8 && commonPrefixLength(rest, SIGNATURE) === rest.length;
  }
  return SIGNATURE.filter((byte, i) => byte === rest[i]).length > SIGNATURE.length / 2;
}

export function headerFields({
  alphabet,
  minLength,
  scheme,
  reduce,
  order,
  proseFolding,
}: IndexParameters): Fields {
  const parameters = { alphabet, minLength, scheme, reduce, order: order ?? null };
  return {
    magic: MAGIC,
    formatVersion: FORMAT_VERSION,
    ...parameters,
    ...hashesOf(scheme),
    proseFolding: proseFolding ?? null,
  };
}

export function readHeader(reader: FrameReader): { version: number; parameters: IndexParameters } {
  const { name, size } = reader.source;
  const head = reader.source.read(0, Math.min(size, SIGNATURE_BYTES + 1));
  if (!looksLikeIndex(head)) {
    throw new BdError(
      'NOT_AN_INDEX',
      say`${name} is not a bd-anchors index; make one with ${{ call: 'writeCollection' }}`,
    );
  }
  // A later version may frame its header differently, so the version is read first.
  const version = head[SIGNATURE_BYTES];
  if (version > FORMAT_VERSION && version < 0x80) {
    const versions = `format version ${version}, and this release reads up to ${FORMAT_VERSION}`;
    throw new BdError('NEWER_INDEX', `${name} has ${versions}; upgrade bd-anchors`);
  }
  const fields = reader.map();
  const fixed = Object.entries({
    magic: MAGIC,
    formatVersion: Math.max(version, 1),
    ...hashesOf(fields.scheme),
  });
  const unknown = fixed.find(([key, value]) => fields[key] !== value);
  if (unknown) throw reader.damaged(`its ${unknown[0]} is unknown`);
  if (version === 1 && fields.alphabet === 'prose') throw reader.damaged('its alphabet is unknown');
  if (version < 3 && fields.scheme === 'keyed') throw reader.damaged('its scheme is unknown');
  const statesFolding = version >= 3 && fields.alphabet === 'prose';
  if (statesFolding ? !fields.proseFolding : fields.proseFolding !== (version >= 3 ? null : undefined))
    throw reader.damaged('its proseFolding is unknown');
  if (Number(fields.proseFolding) > PROSE_FOLDING) {
    throw new BdError(
      'NEWER_INDEX',
      `${name} has a folding of prose that this release does not know; upgrade bd-anchors`,
    );
  }
  try {
    return { version, parameters: checkParameters(fields) };
  } catch (error) {
    throw error instanceof BdError ? reader.damaged(error.message) : error;
  }
}
