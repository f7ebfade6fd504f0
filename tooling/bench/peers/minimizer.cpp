// A scalar rolling-hash minimizer, as sequence tools write it: the least hash is kept, and the window is
// scanned again only when that one leaves.
//
//   minimizer TEXT W K
//
// It uses the hash and the tie rule of the `winnowing` scheme, so that the caller can check its picks.
// Prints one JSON object.
#include <cstdint>

#include "peer.h"

static const uint32_t BASE = 0x2f0b4c47, SCRAMBLER = 0x2c1b3c6d;

static void winnow(const uint8_t* text, size_t length, size_t w, size_t k, std::vector<uint32_t>& picks) {
  size_t mask = 1;
  while (mask < w) mask *= 2;
  std::vector<int32_t> ring(mask--);
  uint32_t hash = 0, firstWeight = 1;
  for (size_t i = 0; i < k; i++) hash = hash * BASE + text[i], firstWeight *= BASE;
  int32_t least = INT32_MAX;
  size_t pick = 0;
  for (size_t i = 0; i + k <= length; i++) {
    const int32_t key = ring[i & mask] = (hash ^ hash >> 15) * SCRAMBLER;
    hash = hash * BASE + (text[i + k] - firstWeight * text[i]);
    if (i + 1 < w) continue;
    if (i + 1 == w || pick + w <= i) {
      least = INT32_MAX;
      for (size_t j = i + 1 - w; j <= i; j++)
        if (ring[j & mask] <= least) least = ring[j & mask], pick = j;
      picks.push_back(pick);
    } else if (key < least) {
      least = key;
      picks.push_back(pick = i);
    }
  }
}

int main(int argc, char** argv) {
  if (argc != 4) return fputs("usage: minimizer TEXT W K\n", stderr), 2;
  const std::string text = readFile(argv[1]);
  std::vector<uint32_t> picks;
  const double seconds = timed(
      [&] { winnow(reinterpret_cast<const uint8_t*>(text.data()), text.size(), atoi(argv[2]), atoi(argv[3]), picks); });
  uint32_t sum = 0;
  for (const uint32_t pick : picks) sum += pick;
  printf("{\"seconds\":%f,\"hits\":%zu,\"positionSum\":%u}\n", seconds, picks.size(), sum);
}
