// Exact search with a tuned suffix array (sorted by libdivsufsort) or an FM-index (sdsl-lite).
//
//   locate sa|fm TEXT PATTERN_FILE...
//
// TEXT is raw bytes without NUL; a pattern file has one pattern a line. The ending of its name tells the suffix array
// what to do with the hits: .count them, .locate them, .collect them in one array, or collect them .sorted.
// Prints one JSON object. Only sorting and the search loops are timed. Starts are summed modulo 2^32, so that the
// caller can check the answers.
#include <filesystem>
#include <optional>
#include <sdsl/suffix_arrays.hpp>

#include "peer.h"
#include "tuned-search.h"

using Patterns = std::vector<std::string_view>;

struct Tally {
  uint64_t hits = 0;
  uint32_t positionSum = 0;
};

static Patterns linesOf(std::string_view bytes) {
  Patterns lines;
  for (size_t at = 0, end; (end = bytes.find('\n', at)) != bytes.npos; at = end + 1) lines.push_back(bytes.substr(at, end - at));
  return lines;
}

// `search(patterns, ending)` gives a tally.
template <class Search>
static void report(double buildSeconds, uint64_t indexBytes, uint32_t orderHash, char** files, Search search) {
  printf("{\"buildSeconds\":%f,\"indexBytes\":%lu,\"orderHash\":%u,\"searches\":[", buildSeconds, indexBytes, orderHash);
  for (char** file = files; *file; file++) {
    const std::string bytes = readFile(*file), ending = std::filesystem::path(*file).extension();
    const Patterns patterns = linesOf(bytes);
    Tally tally;
    const double seconds = timed([&] { tally = search(patterns, ending); });
    printf("%s{\"seconds\":%f,\"hits\":%lu,\"positionSum\":%u}", file == files ? "" : ",", seconds, tally.hits,
           tally.positionSum);
  }
  puts("]}");
}

static void withSuffixArray(const std::string& text, char** files) {
  std::vector<saidx_t> order;
  const double seconds = timed([&] {
    order.resize(text.size());
    divsufsort(reinterpret_cast<const sauchar_t*>(text.data()), order.data(), text.size());
  });
  uint32_t orderHash = 0;
  for (const saidx_t position : order) orderHash = 31 * orderHash + position;
  std::optional<TunedSearch> index;
  if (*files) index.emplace(text, order);
  report(seconds, order.size() * sizeof(saidx_t), orderHash, files, [&](const Patterns& patterns, const std::string& ending) {
    const bool locates = ending == ".locate", sorts = ending == ".sorted", collects = sorts || ending == ".collect";
    uint64_t hits = 0;
    uint32_t sum = 0;
    std::vector<saidx_t> starts;
    index->search(patterns, [&](size_t from, size_t to) {
      hits += to - from;
      if (locates) sum = std::accumulate(&order[0] + from, &order[0] + to, sum);
      if (collects) starts.insert(starts.end(), &order[0] + from, &order[0] + to);
      if (sorts) std::sort(starts.end() - (to - from), starts.end());
    });
    return Tally{hits, std::accumulate(starts.begin(), starts.end(), sum)};
  });
}

static void withFmIndex(const std::string& text, char** files) {
  sdsl::csa_wt<> index;
  const double seconds = timed([&] { sdsl::construct_im(index, text, 1); });
  report(seconds, sdsl::size_in_bytes(index), 0, files, [&](const Patterns& patterns, const std::string&) {
    Tally tally;
    for (const auto pattern : patterns)
      for (const auto start : sdsl::locate(index, pattern.begin(), pattern.end())) tally.hits++, tally.positionSum += start;
    return tally;
  });
}

int main(int argc, char** argv) {
  if (argc < 3) return fputs("usage: locate sa|fm TEXT PATTERN_FILE...\n", stderr), 2;
  (std::string(argv[1]) == "sa" ? withSuffixArray : withFmIndex)(readFile(argv[2]), argv + 3);
}
