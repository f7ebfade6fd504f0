// A greedy LZ4 block compressor. The format is that of lz4_Block_format.md.

const MIN_MATCH = 4;
const MAX_OFFSET = 0xffff;
/** A block ends with literals, and no match starts near its end. */
const [LAST_LITERALS, LAST_MATCH_START] = [5, 12];
const HASH_BITS = 16;
/** A length of this or more continues in extra bytes. */
const LONG = 15;

export function lz4Block(input: Uint8Array): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const output = new Uint8Array(input.length + Math.ceil(input.length / 255) + 16);
  const lastSeen = new Int32Array(2 ** HASH_BITS).fill(-1);
  let [length, literalStart] = [0, 0];

  function writeLength(count: number): void {
    for (let left = count - LONG; left >= 0; left -= 255) output[length++] = Math.min(left, 255);
  }

  function writeLiterals(end: number, matchCode: number): void {
    output[length++] = (Math.min(end - literalStart, LONG) << 4) | Math.min(matchCode, LONG);
    writeLength(end - literalStart);
    output.set(input.subarray(literalStart, end), length);
    length += end - literalStart;
  }

  for (let at = 0; at + LAST_MATCH_START < input.length;) {
    const word = view.getInt32(at);
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - HASH_BITS);
    const earlier = lastSeen[slot];
    lastSeen[slot] = at;
    if (earlier < 0 || at - earlier > MAX_OFFSET || view.getInt32(earlier) !== word) {
      at++;
      continue;
    }
    let matched = MIN_MATCH;
    while (at + matched < input.length - LAST_LITERALS && input[earlier + matched] === input[at + matched])
      matched++;
    writeLiterals(at, matched - MIN_MATCH);
    output[length++] = at - earlier;
    output[length++] = (at - earlier) >> 8;
    writeLength(matched - MIN_MATCH);
    literalStart = at += matched;
  }
  writeLiterals(input.length, 0);
  return output.subarray(0, length);
}

/** Parquet's older codec has Hadoop's framing: the two sizes, and then the block. */
export function hadoopLz4(input: Uint8Array): Uint8Array {
  const block = lz4Block(input);
  const framed = new Uint8Array(8 + block.length);
  const view = new DataView(framed.buffer);
  view.setUint32(0, input.length);
  view.setUint32(4, block.length);
  framed.set(block, 8);
  return framed;
}
