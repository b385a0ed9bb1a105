// Room for arrays of many megabytes.
#pragma once

#include <cstddef>

#include "lexer/support/system.h"

namespace whilec {

// Huge pages round the memory in use up, so only large arrays get them.
template <typename Container>
void reserveLarge(Container& container, std::size_t count) {
  container.reserve(count);
  const std::size_t bytes = count * sizeof(*container.data());
  if (bytes >= 3 * hugePageBytes / 2) askForHugePages(container.data(), bytes);
}

} // namespace whilec
