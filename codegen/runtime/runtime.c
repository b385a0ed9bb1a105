// What a compiled While program calls. codegen/ir/runtime_calls.cpp declares it to LLVM.
//
// The build compiles this file once, to bitcode and to an object, and whilec carries both. It uses
// read and write, not stdio: that is several times faster, and under --run it shares no buffer with
// the compiler. Each part uses those above it.
#include "codegen/runtime/output.h"

#include "codegen/runtime/errors.h"

#include "codegen/runtime/arrays.h"
#include "codegen/runtime/input.h"

// Decides whether the program's vector loops are used.
bool while_has_avx2; // NOLINT(readability-identifier-naming): programs link to it

#ifdef __x86_64__
#include <cpuid.h>
// The processor must have it, and the system must save the wide registers when it switches tasks.
static bool hasAvx2(void) {
  unsigned a = 0;
  unsigned b = 0;
  unsigned c = 0;
  unsigned d = 0;
  __cpuid(1, a, b, c, d);
  if ((c & bit_OSXSAVE) == 0 || (c & bit_AVX) == 0) return false;
  const unsigned narrowAndWide = 6;
  __asm__("xgetbv" : "=a"(a), "=d"(d) : "c"(0)); // which registers the system saves
  if ((a & narrowAndWide) != narrowAndWide) return false;
  __cpuid_count(7, 0, a, b, c, d); // a processor with AVX answers up to 13
  return (b & bit_AVX2) != 0;
}
#else
static bool hasAvx2(void) { return false; }
#endif

void while_start(const char* name) {
  while_has_avx2 = hasAvx2();
  sourceName = name;
  outputIsTerminal = isatty(STDOUT_FILENO) != 0;
  flushOnSignals();
}

void while_finish(void) { flush(); }
