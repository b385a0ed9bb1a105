// All that the source does differently on Linux, on macOS and in WebAssembly. The rest of it keeps
// to POSIX and LLVM's support library; cmake/System.cmake has what differs in the build.
//
// The run-time support includes this too, so it is both C and C++.
#pragma once

// NOLINTBEGIN(modernize-*): C has none of that
#include <locale.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __APPLE__
#include <wchar.h>
#include <wctype.h>
// Before macOS 15, only this declares locale_t, and the functions of the two above that take one.
#include <xlocale.h>
#endif
#ifdef __linux__
#include <sys/mman.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifdef __cplusplus
namespace whilec {
#endif

enum { hugePageBytes = 2 << 20 };

// Filling fresh memory costs more in page faults than in stores, and huge pages save nearly all the
// faults. Only Linux has them for the asking.
static inline void askForHugePages(void* start, size_t bytes) {
#ifdef MADV_HUGEPAGE
  const size_t skipped = -(uintptr_t)start % hugePageBytes;
  if (bytes >= skipped + hugePageBytes)
    (void)madvise((char*)start + skipped, (bytes - skipped) / hugePageBytes * hugePageBytes,
                  MADV_HUGEPAGE);
#else
  (void)start;
  (void)bytes;
#endif
}

// For a program that frees much memory and soon needs it again. glibc would give the pages back to
// the system, and getting them again takes as long as filling them.
static inline void keepFreedMemory(void) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
  mallopt(M_ARENA_MAX, 1); // a second thread's own arena would not obey those two
#endif
}

#ifdef __cplusplus
} // namespace whilec
#endif
// NOLINTEND(modernize-*)
