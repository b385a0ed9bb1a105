// What changed between two lists of lines, as `diff` shows it.
#pragma once

#include <string_view>
#include <vector>

namespace whilec::codegen {

struct LineChange {
  enum Kind : char { Kept = ' ', Added = '+', Removed = '-', Gap = '.' };
  Kind kind;
  std::size_t line; // a removed one's index before, and otherwise its index after
};

// The changes, with a few kept lines around each, and a Gap where more are left out. It takes time
// and space for every pair of lines.
std::vector<LineChange> difference(const std::vector<std::string_view>& before,
                                   const std::vector<std::string_view>& after);

} // namespace whilec::codegen
