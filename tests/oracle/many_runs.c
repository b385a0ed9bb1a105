// Linked to a compiled program, this runs it $RUNS times in one process. After each run it prints
// the exit status and a form feed. Each run must read all of its own input before it can fail,
// since the next one goes on reading from there.
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

int main(void);

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): _exit can be given no others
static jmp_buf afterRun;
static int status;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

// A run-time error ends with a call of this, which stands in for the C library's.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
void _exit(int failure) {
  status = failure;
  longjmp(afterRun, 1);
}

static void runOnce(void) {
  if (setjmp(afterRun) == 0) status = main();
  printf("status %d\f", status);
  fflush(stdout);
}

// The program has the `main`, so this starts before it, and never lets it start by itself.
__attribute__((constructor)) static void runAll(void) {
  const char* runs = getenv("RUNS");
  for (long left = runs != NULL ? strtol(runs, NULL, 10) : 1; left > 0; --left) runOnce();
  exit(0);
}
