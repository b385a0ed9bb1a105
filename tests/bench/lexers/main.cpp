// lexer_bench cached FILE: times the cached engine against its peers, and checks their tokens.
// lexer_bench textbook FILE: runs the textbook engine once, for bench.py to time.
#include <algorithm>
#include <chrono>
#include <functional>

#include <fmt/format.h>

#include "lexer/cached/fast_scan.h"
#include "lexer/lexer.h"
#include "tests/bench/lexers/peers.h"

using namespace whilec;

namespace {

// Every side stores its tokens in memory that it has used before, so none pays for page faults.
void compareCached(const Source& source) {
  std::string text = std::string(source.text()) + '\0';
  Tokens tokens = tokenize(source);
  std::vector<std::uint32_t> words(source.size());
  std::size_t count = 0;
  const std::vector<std::pair<const char*, std::function<void()>>> sides = {
      {"cached", [&] { cached::scanFast(cached::whileTables(), source.text(), tokens); }},
      {"re2c", [&] { count = scanWithRe2c(text.data(), source.size(), words.data()); }},
      {"flex -Cf", [&] { count = scanWithFlex(text.data(), source.size(), words.data()); }}};

  constexpr std::size_t rounds = 11;
  std::vector<std::vector<double>> speeds(sides.size());
  for (std::size_t round = 0; round < rounds; ++round)
    for (std::size_t side = 0; side < sides.size(); ++side) {
      const auto start = std::chrono::steady_clock::now();
      sides[side].second();
      const std::chrono::duration<double, std::micro> elapsed =
          std::chrono::steady_clock::now() - start;
      speeds[side].push_back(source.size() / elapsed.count());
      if (side > 0 && !std::ranges::equal(tokens.words(), std::span(words).first(count)))
        throw std::runtime_error(fmt::format("{} gives other tokens", sides[side].first));
    }
  for (std::vector<double>& samples : speeds) std::ranges::sort(samples);
  const double ours = speeds[0][rounds / 2];
  for (std::size_t side = 1; side < sides.size(); ++side)
    fmt::print("cached / {}, throughput\t{:.2f}x\t{:.0f} MB/s / {:.0f} MB/s\n", sides[side].first,
               ours / speeds[side][rounds / 2], ours, speeds[side][rounds / 2]);
}

} // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: lexer_bench cached|textbook|bitcoded FILE");
  const Source source = Source::read(argv[2]);
  if (std::string_view(argv[1]) == "cached") compareCached(source);
  else if (tokenize(source, std::string_view(argv[1]) == "textbook"
                                ? Engine::Textbook
                                : Engine::Bitcoded) != tokenize(source))
    throw std::runtime_error("the engines differ");
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
