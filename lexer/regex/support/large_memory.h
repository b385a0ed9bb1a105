// Room for arrays of many megabytes.
#pragma once

#ifdef __linux__
#include <sys/mman.h>
#endif

#include <cstddef>
#include <cstdint>

namespace whilec {

// Filling fresh memory costs more in page faults than in stores. Huge pages save nearly all the
// faults, but round the memory in use up, so only large arrays get them.
template <typename Container>
void reserveLarge(Container& container, std::size_t count) {
  container.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t hugePage = std::size_t{2} << 20U;
  const std::size_t bytes = count * sizeof(*container.data());
  if (bytes < 3 * hugePage / 2) return;
  char* const start = reinterpret_cast<char*>(container.data());
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(start) % hugePage;
  (void)madvise(start + skipped, (bytes - skipped) / hugePage * hugePage, MADV_HUGEPAGE);
#endif
}

} // namespace whilec
