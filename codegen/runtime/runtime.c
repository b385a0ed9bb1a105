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
#include <sys/platform/x86.h>
static bool hasAvx2(void) { return CPU_FEATURE_ACTIVE(AVX2); }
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
