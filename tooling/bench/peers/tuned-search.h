// A suffix array, searched as a careful engineer would: a table on the first letters, and then binary searches for
// 32 patterns in step, with prefetches, so that their cache misses overlap.
#include <divsufsort.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

class TunedSearch {
 public:
  // The table has about one entry for every four letters. Letters past the text's end count as the least.
  TunedSearch(std::string_view text, const std::vector<saidx_t>& order) : text(text), order(order) {
    for (unsigned char letter : text) code[letter] = 1;
    for (auto& entry : code) entry = entry ? sigma++ : 0;
    size_t entries = sigma;
    while (depth < 12 && entries * sigma <= std::max<size_t>(text.size() / 3, 256)) entries *= sigma, depth++;
    table.resize(entries + 1);
    for (size_t i = 0; i < text.size(); i++) table[keyOf(text.substr(i)) + 1]++;
    for (size_t i = 0; i < entries; i++) table[i + 1] += table[i];
  }

  // Calls `take(from, to)` with the ranks of each pattern. None may be shorter than 12 letters.
  template <class Take>
  void search(const std::vector<std::string_view>& patterns, Take take) const {
    for (size_t first = 0; first < patterns.size(); first += GROUP) {
      const size_t size = std::min(GROUP, patterns.size() - first);
      const std::string_view* group = &patterns[first];
      size_t key[GROUP], low[GROUP], high[GROUP], end[GROUP];
      for (size_t i = 0; i < size; i++) __builtin_prefetch(&table[key[i] = keyOf(group[i])]);
      for (size_t i = 0; i < size; i++) low[i] = table[key[i]], end[i] = high[i] = table[key[i] + 1];
      for (bool open = true; open;) {
        open = false;
        for (size_t i = 0; i < size; i++) if (low[i] < high[i]) __builtin_prefetch(&order[(low[i] + high[i]) / 2]);
        for (size_t i = 0; i < size; i++) if (low[i] < high[i]) __builtin_prefetch(&text[order[(low[i] + high[i]) / 2]]);
        for (size_t i = 0; i < size; i++) {
          if (low[i] == high[i]) continue;
          const size_t middle = (low[i] + high[i]) / 2;
          const int side = compare(middle, group[i]);
          if (side < 0) low[i] = middle + 1; else high[i] = middle;
          if (side > 0) end[i] = middle;
          open = true;
        }
      }
      for (size_t i = 0; i < size; i++) take(low[i], gallop(low[i], end[i], group[i]));
    }
  }

 private:
  static constexpr size_t GROUP = 32;
  const std::string_view text;
  const std::vector<saidx_t>& order;
  uint32_t code[256] = {}, sigma = 0;
  size_t depth = 1;
  std::vector<uint32_t> table;

  size_t keyOf(std::string_view letters) const {
    size_t key = 0;
    for (size_t i = 0; i < depth; i++) key = key * sigma + (i < letters.size() ? code[(unsigned char)letters[i]] : 0);
    return key;
  }

  int compare(size_t rank, std::string_view pattern) const { return text.substr(order[rank], pattern.size()).compare(pattern); }

  // The first rank of [from, to) that does not match.
  size_t gallop(size_t from, size_t to, std::string_view pattern) const {
    for (size_t step = 1; from + step - 1 < to; from += step, step *= 2)
      if (compare(from + step - 1, pattern)) { to = from + step - 1; break; }
    while (from < to) {
      const size_t middle = (from + to) / 2;
      if (compare(middle, pattern)) to = middle; else from = middle + 1;
    }
    return from;
  }
};
