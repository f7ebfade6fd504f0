// Repeated passages from a full suffix array, as in Lee et al., "Deduplicating Training Data Makes Language Models
// Better" (2022).
//
//   repeats TEXT LENGTH
//
// Prints the merged spans of the windows of LENGTH bytes that have an earlier copy: a start, a tab and an end a line.
#include <divsufsort.h>

#include <string_view>
#include <vector>

#include "peer.h"

int main(int argc, char** argv) {
  if (argc != 3) return fputs("usage: repeats TEXT LENGTH\n", stderr), 2;
  const std::string bytes = readFile(argv[1]);
  const std::string_view text = bytes;
  const size_t length = std::stoul(argv[2]), AHEAD = 16;
  std::vector<saidx_t> order(text.size());
  divsufsort(reinterpret_cast<const sauchar_t*>(text.data()), order.data(), text.size());

  // The copies of a window are neighbours in the order. Each that comes marks the later of itself and the earliest so far.
  std::vector<bool> isMarked(text.size());
  saidx_t earliest = 0;
  for (size_t rank = 0; rank < order.size(); rank++) {
    if (rank + AHEAD < order.size()) __builtin_prefetch(&text[order[rank + AHEAD]]);
    const saidx_t start = order[rank];
    const bool isCopy = rank > 0 && text.substr(start, length) == text.substr(order[rank - 1], length);
    if (isCopy) isMarked[std::max(start, earliest)] = true;
    if (!isCopy || start < earliest) earliest = start;
  }
  for (size_t at = 0; at < text.size(); at++) {
    if (!isMarked[at]) continue;
    const size_t start = at;
    size_t end = at + length;
    for (; at < end && at + 1 < text.size(); at++)
      if (isMarked[at + 1]) end = at + 1 + length;
    printf("%zu\t%zu\n", start, end);
  }
}
