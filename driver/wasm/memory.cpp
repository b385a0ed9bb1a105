// How the module gets its memory.
#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

// The linker sends malloc's calls of sbrk here. The C library's own grows the memory by only what
// is asked, often 64 KiB, and V8 collects its garbage each time. This one grows it by a quarter.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" void* __wrap_sbrk(std::intptr_t bytes) {
  constexpr std::size_t pageBytes = 1 << 16;
  constexpr std::size_t failed = SIZE_MAX;
  const std::size_t pages = __builtin_wasm_memory_size(0);
  static std::size_t pagesGiven = pages; // malloc asks only for whole pages, and gives none back

  const std::size_t wanted = pagesGiven + static_cast<std::size_t>(bytes) / pageBytes;
  // Near the limit, a quarter more is not to be had, but less may be.
  for (std::size_t spare = pages / 4; __builtin_wasm_memory_size(0) < wanted; spare /= 2)
    if (__builtin_wasm_memory_grow(0, std::max(wanted - pages, spare)) == failed &&
        spare <= wanted - pages) {
      errno = ENOMEM;
      return reinterpret_cast<void*>(failed); // NOLINT(performance-no-int-to-ptr)
    }
  // NOLINTNEXTLINE(performance-no-int-to-ptr): an address is only a place in the memory
  return reinterpret_cast<void*>(std::exchange(pagesGiven, wanted) * pageBytes);
}

// The library's own would abort.
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the library's are reserved
void* operator new(std::size_t bytes) {
  if (void* memory = std::malloc(bytes == 0 ? 1 : bytes)) return memory;
  throw std::bad_alloc();
}
void operator delete(void* memory) noexcept { std::free(memory); }
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
