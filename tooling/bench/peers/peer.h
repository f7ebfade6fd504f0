// What the peers' drivers share.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

template <class Work>
double timed(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

inline std::ifstream openOrExit(const char* path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) perror(path), exit(1);
  return file;
}

inline std::string readFile(const char* path) {
  auto file = openOrExit(path);
  return std::string(std::istreambuf_iterator<char>(file), {});
}

inline std::vector<std::string> readLines(const char* path) {
  auto file = openOrExit(path);
  std::vector<std::string> lines;
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  return lines;
}
