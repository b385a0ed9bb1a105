// A table is written as a `switch` in a function `rowOf`, so that a missing row stops the build.
#pragma once

#include <array>

namespace whilec {

// Turns that into an array, which is quicker, by asking for each value that a byte can have. Those
// that name nothing get an empty row.
template <typename Enum>
consteval auto tabulate() {
  std::array<decltype(rowOf(Enum{})), 256> rows = {};
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = rowOf(static_cast<Enum>(i));
  return rows;
}

} // namespace whilec
