import fc from 'fast-check';
import { fibonacciText, periodicText, randomText, seededRandom } from './texts';

const ALL_BYTES = String.fromCharCode(...Array(256).keys());

/** Random stretches, runs, periods, Fibonacci words and copies of what came before, joined. */
function patchwork(length: number, alphabet: string, pieceLength: number, seed: number): Uint8Array {
  const random = seededRandom(seed);
  const fresh = (size: number): Uint8Array => randomText(size, alphabet, random(2 ** 30));
  const text = new Uint8Array(length);
  for (let end = 0; end < length;) {
    const size = Math.min(1 + random(pieceLength), length - end);
    const pieces = [
      () => fresh(size),
      () => fresh(1),
      () => periodicText(size, fresh(1)),
      () => periodicText(size, fresh(2 + random(9))),
      () => fibonacciText(size).map((letter) => alphabet.charCodeAt((letter >> 1) % alphabet.length)),
      () => text.slice(random(end), end).subarray(0, size),
      () => text.slice(0, end).subarray(0, size),
    ];
    const piece = pieces[random(pieces.length)]();
    text.set(piece, end);
    end += piece.length;
  }
  return text;
}

/** Texts of up to `maxLength` letters, the empty one included, with every kind of repetition. */
export function texts(
  maxLength: number,
  alphabets = ['AC', 'ACGT', 'ACGTN', '\0\xff', ALL_BYTES],
): fc.Arbitrary<Uint8Array> {
  const pieceLengths = fc.constantFrom(4, 30, 150, maxLength);
  return fc
    .tuple(fc.nat(maxLength), fc.constantFrom(...alphabets), pieceLengths, fc.nat())
    .map((parameters) => patchwork(...parameters));
}

/** Checks a property under a fixed seed. `BDA_SEED` picks another, and `BDA_RUNS` multiplies the runs. */
export function checkProperty<Values extends [unknown, ...unknown[]]>(
  runs: number,
  arbitraries: { [K in keyof Values]: fc.Arbitrary<Values[K]> },
  check: (...values: Values) => void | Promise<void>,
): Promise<void> {
  const property = fc.asyncProperty<Values>(...arbitraries, async (...values) => check(...values));
  const { BDA_SEED = 1, BDA_RUNS = 1 } = process.env;
  return fc.assert(property, { seed: Number(BDA_SEED), numRuns: runs * Number(BDA_RUNS) });
}

const PROSE_PIECES = [
  ...[
    'the',
    'THE',
    ' ',
    ' ',
    ', ',
    '\r\n',
    '—',
    'é',
    'e\u0301',
    'E\u0323\u0301',
    '\u0301',
    'ﬁ',
    'fi',
    'ß',
    'SS',
    'Σ',
    'ς',
    'ΐ',
    'Мир',
  ],
  ...['\u00ad', '\u200d', '\ufe0f', 'ไทย', '\u0e34', 'ー'],
  ...['東京', 'ｶ', 'ﾞ', '한', '\u1112', '\u1161', '½', '⑴', '=\u0338', '😀', '¨', '7', '.'.repeat(300)],
].map((piece) => Buffer.from(piece));
const NOT_UTF8 = [Buffer.of(0xff), Buffer.of(0xe2, 0x82), Buffer.of(0x80)];

/** Up to so many pieces, with accents, ligatures, several scripts, and bytes that are not UTF-8. */
export function proseTexts(maxPieces: number): fc.Arbitrary<Uint8Array> {
  const pieces = fc.array(fc.constantFrom(...PROSE_PIECES, ...NOT_UTF8), {
    maxLength: maxPieces,
    size: 'max',
  });
  return pieces.map((own) => new Uint8Array(Buffer.concat(own)));
}
