// Gives each k-mer a numeric key, by hash or in lexicographic order. A window picks the k-mers with the least key.
import { letterCounts } from '@bd-anchors/core-strings';
import { Kernel } from '@bd-anchors/core-strings/internal';
import { lcpArray, suffixArray } from '@bd-anchors/suffix-array';
import { type Exports, KERNEL } from './generated/kernel';

/** Writes the keys of the k-mers that start at `from` and after, as many as `keys` holds. */
export type KeySource = (from: number, keys: Float64Array) => void;

const kernel = new Kernel<Exports>(KERNEL);

export function hashedKeys(text: Uint8Array, k: number): KeySource {
  return (from, keys) =>
    kernel.run((exports, heap) => {
      const hashes = heap.allocate(4 * keys.length);
      exports.karpRabinKeys(
        heap.store(text.subarray(from, from + keys.length + k - 1)),
        keys.length,
        k,
        hashes,
      );
      keys.set(new Int32Array(heap.memory.buffer, hashes, keys.length));
    });
}

/** Keys in lexicographic order: the k-mer as a number in base σ if that fits a double, and otherwise its rank. */
export function lexicographicKeys(text: Uint8Array, k: number): KeySource {
  let base = 0;
  const digits = letterCounts([text]).map((count) => (count > 0 ? base++ : 0));
  if (base ** k > Number.MAX_SAFE_INTEGER) return rankedKeys(text, k);
  let firstWeight = 1;
  for (let i = 1; i < k; i++) firstWeight *= base;
  return (from, keys) => {
    let key = 0;
    for (let i = 0; i < k - 1; i++) key = key * base + digits[text[from + i]];
    for (let i = 0; i < keys.length; i++) {
      keys[i] = key = key * base + digits[text[from + i + k - 1]];
      key -= firstWeight * digits[text[from + i]];
    }
  };
}

/** Ranks the text's k-mers as in the paper's Theorem 1, with a suffix array instead of the suffix tree. */
function rankedKeys(text: Uint8Array, k: number): KeySource {
  const order = suffixArray(text);
  const lcp = lcpArray(text, order);
  const ranks = new Uint32Array(text.length);
  for (let index = 0, rank = 0; index < order.length; index++) {
    if (lcp[index] < k) rank++;
    ranks[order[index]] = rank;
  }
  return (from, keys) => keys.set(ranks.subarray(from, from + keys.length));
}
