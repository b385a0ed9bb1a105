// How far the regex library may grow. Past a cache's budget the work goes on; past any other
// limit it stops with a LimitError.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace whilec::regex {

struct Budget {
  // The regex nodes, rectifications and table cells that an automaton remembers while matching.
  std::size_t cacheEntries = 1'000'000;
  // The same where the whole automaton is needed: zeroable, equivalence and the DFA.
  std::size_t wholeEntries = 10'000'000;
  std::size_t wholeStates = 100'000;
  // The definitions recurse over a regex. This depth fits the usual 8 MiB of stack.
  std::uint32_t depth = 12'000;
  std::size_t valueNodes = 1'000'000'000;
};

class LimitError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

} // namespace whilec::regex
