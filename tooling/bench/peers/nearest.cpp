// Edit distance with edlib.
//
//   nearest scan DICTIONARY QUERIES K    the K nearest strings of each query: the baseline and the ground truth
//   nearest infix DICTIONARY QUERIES K   the same, by the nearest substring of each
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
static int distance(const std::string& a, const std::string& b, int bound, bool infix = false) {
  const auto config = edlibNewAlignConfig(bound, infix ? EDLIB_MODE_HW : EDLIB_MODE_NW, EDLIB_TASK_DISTANCE, nullptr, 0);
  const auto result = edlibAlign(a.data(), a.size(), b.data(), b.size(), config);
  edlibFreeAlignResult(result);
  return result.editDistance;
}

static Best nearest(const Strings& dictionary, const std::string& query, size_t k, bool infix) {
  std::vector<std::pair<int, int>> visits;  // difference in length, place
  for (const auto& string : dictionary) {
    const int lacking = query.size() - string.size();
    visits.emplace_back(std::max(lacking, infix ? 0 : -lacking), visits.size());
  }
  std::sort(visits.begin(), visits.end());
  Best best;
  for (const auto& [gap, place] : visits) {
    const bool full = best.size() == k;
    if (full && gap > best.rbegin()->first) break;
    const int found = distance(query, dictionary[place], full ? best.rbegin()->first : -1, infix);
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
  const bool scan = argc == 5 && atoi(argv[4]) > 0, infix = scan && std::string(argv[1]) == "infix";
  if (!scan && argc != 4) return fputs("usage: nearest scan|infix DICTIONARY QUERIES K | pairs FIRST SECOND\n", stderr), 2;
  const Strings first = readLines(argv[2]), second = readLines(argv[3]);
  std::vector<int> distances, places;
  const double seconds = timed([&] {
    for (size_t i = 0; i < second.size(); i++) {
      if (!scan) distances.push_back(distance(first.at(i), second[i], -1));
      else for (const auto& [found, place] : nearest(first, second[i], atoi(argv[4]), infix)) distances.push_back(found), places.push_back(place);
    }
  });
  printf("{\"seconds\":%f", seconds);
  printList("distances", distances);
  printList("places", places);
  puts("}");
}
