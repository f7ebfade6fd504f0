// Edit distance with edlib.
//
//   nearest scan DICTIONARY QUERIES K    the K nearest strings of each query: the baseline and the ground truth
//   nearest pairs FIRST SECOND           the distance of each line of one file to that line of the other
//
// Files hold one string a line. Prints one JSON object. The scan visits strings by growing difference in length,
// and bounds each call by the K-th best distance so far.
#include <edlib.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "peer.h"

using Strings = std::vector<std::string>;
using Best = std::set<std::pair<int, int>>;  // distance, place

// -1 if above `bound`; a bound of -1 is none.
static int distance(const std::string& a, const std::string& b, int bound) {
  const auto config = edlibNewAlignConfig(bound, EDLIB_MODE_NW, EDLIB_TASK_DISTANCE, nullptr, 0);
  const auto result = edlibAlign(a.data(), a.size(), b.data(), b.size(), config);
  edlibFreeAlignResult(result);
  return result.editDistance;
}

static Best nearest(const Strings& dictionary, const std::string& query, size_t k) {
  std::vector<std::pair<int, int>> visits;  // difference in length, place
  for (const auto& string : dictionary) visits.emplace_back(abs(int(string.size() - query.size())), visits.size());
  std::sort(visits.begin(), visits.end());
  Best best;
  for (const auto& [gap, place] : visits) {
    const bool full = best.size() == k;
    if (full && gap > best.rbegin()->first) break;
    const int found = distance(query, dictionary[place], full ? best.rbegin()->first : -1);
    if (found >= 0) best.emplace(found, place);
    if (best.size() > k) best.erase(--best.end());
  }
  return best;
}

static void printList(const char* name, const std::vector<int>& values) {
  printf(",\"%s\":[", name);
  for (size_t i = 0; i < values.size(); i++) printf(i ? ",%d" : "%d", values[i]);
  printf("]");
}

int main(int argc, char** argv) {
  const bool scan = argc == 5 && std::string(argv[1]) == "scan" && atoi(argv[4]) > 0;
  if (!scan && argc != 4) return fputs("usage: nearest scan DICTIONARY QUERIES K | pairs FIRST SECOND\n", stderr), 2;
  const Strings first = readLines(argv[2]), second = readLines(argv[3]);
  std::vector<int> distances, places;
  const double seconds = timed([&] {
    for (size_t i = 0; i < second.size(); i++) {
      if (!scan) distances.push_back(distance(first.at(i), second[i], -1));
      else for (const auto& [found, place] : nearest(first, second[i], atoi(argv[4]))) distances.push_back(found), places.push_back(place);
    }
  });
  printf("{\"seconds\":%f", seconds);
  printList("distances", distances);
  printList("places", places);
  puts("}");
}
