// Exact search with a suffix array (libdivsufsort) or an FM-index (sdsl-lite).
//
//   locate sa|fm TEXT PATTERN_FILE...
//
// TEXT is raw bytes without NUL; a pattern file has one pattern a line. The patterns of a file whose name
// ends in .count are only counted. Prints one JSON object. Only building and the search loops are timed.
// Starts are summed modulo 2^32, so that the caller can check the answers.
#include <divsufsort.h>

#include <filesystem>
#include <sdsl/suffix_arrays.hpp>

#include "peer.h"

struct Tally {
  uint64_t hits = 0;
  uint32_t positionSum = 0;
};

// `search(pattern, tally, locating)` counts the pattern's hits, and sums their starts if `locating`.
template <class Search>
static void report(double buildSeconds, uint64_t indexBytes, uint32_t orderHash, char** files, Search search) {
  printf("{\"buildSeconds\":%f,\"indexBytes\":%lu,\"orderHash\":%u,\"searches\":[", buildSeconds, indexBytes, orderHash);
  for (char** file = files; *file; file++) {
    const bool locating = std::filesystem::path(*file).extension() != ".count";
    const auto patterns = readLines(*file);
    Tally tally;
    const double seconds = timed([&] {
      for (const auto& pattern : patterns) search(pattern, tally, locating);
    });
    printf("%s{\"seconds\":%f,\"hits\":%lu,\"positionSum\":%u}", file == files ? "" : ",", seconds, tally.hits,
           tally.positionSum);
  }
  puts("]}");
}

static const sauchar_t* bytes(const std::string& text) { return reinterpret_cast<const sauchar_t*>(text.data()); }

static void withSuffixArray(const std::string& text, char** files) {
  std::vector<saidx_t> order;
  const double seconds = timed([&] {
    order.resize(text.size());
    divsufsort(bytes(text), order.data(), text.size());
  });
  uint32_t orderHash = 0;
  for (const saidx_t position : order) orderHash = 31 * orderHash + position;
  report(seconds, order.size() * sizeof(saidx_t), orderHash, files, [&](const std::string& pattern, Tally& tally, bool locating) {
    saidx_t first;
    const saidx_t count =
        sa_search(bytes(text), text.size(), bytes(pattern), pattern.size(), order.data(), order.size(), &first);
    tally.hits += count;
    if (locating) for (saidx_t i = 0; i < count; i++) tally.positionSum += order[first + i];
  });
}

static void withFmIndex(const std::string& text, char** files) {
  sdsl::csa_wt<> index;
  const double seconds = timed([&] { sdsl::construct_im(index, text, 1); });
  report(seconds, sdsl::size_in_bytes(index), 0, files, [&](const std::string& pattern, Tally& tally, bool) {
    for (const auto start : sdsl::locate(index, pattern.begin(), pattern.end())) tally.hits++, tally.positionSum += start;
  });
}

int main(int argc, char** argv) {
  if (argc < 3) return fputs("usage: locate sa|fm TEXT PATTERN_FILE...\n", stderr), 2;
  (std::string(argv[1]) == "sa" ? withSuffixArray : withFmIndex)(readFile(argv[2]), argv + 3);
}
