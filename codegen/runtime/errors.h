// Run-time errors. What the program has written comes out first.
#pragma once

#include <stdarg.h>

#include "codegen/runtime/output.h"
#include "codegen/runtime/reading.h"

// Every error comes here, so it is the place for a breakpoint.
__attribute__((noreturn, noinline, cold, format(printf, 3, 4))) void
while_fail(uint32_t line, uint32_t column, const char* format, ...) {
  flush();
  dprintf(STDERR_FILENO, WHILE_ERROR_PREFIX, sourceName, line, column);
  va_list arguments;
  va_start(arguments, format);
  vdprintf(STDERR_FILENO, format, arguments);
  va_end(arguments);
  dprintf(STDERR_FILENO, "\n");
  _exit(runtimeErrorStatus);
}

// `symbol` holds the operator's spelling, with its first character in the lowest byte.
void while_overflow(uint32_t symbol, uint32_t line, uint32_t column) {
  const char spelling[] = {(char)symbol, (char)(symbol >> 8), (char)(symbol >> 16),
                           (char)(symbol >> 24), 0};
  while_fail(line, column, WHILE_OVERFLOW, spelling);
}

// One of a run of operations on a number, which fits only if that number is from low to high.
struct Step {
  int64_t low;
  int64_t high;
  uint32_t symbol;
  uint32_t line;
  uint32_t column;
};

// For codegen/tuning/merge_steps.cpp, which knows only that one of the steps has overflowed.
void while_overflow_in_steps(int64_t number, const struct Step* step) {
  while (number >= step->low && number <= step->high) ++step;
  while_overflow(step->symbol, step->line, step->column);
}

void while_zero_divisor(uint32_t line, uint32_t column) {
  while_fail(line, column, WHILE_ZERO_DIVISOR);
}

void while_bad_index(const char* name, int64_t index, int64_t size, uint32_t line,
                     uint32_t column) {
  while_fail(line, column, WHILE_BAD_INDEX, (long long)index, name, (long long)size);
}

void while_write_character(int64_t code, uint32_t line, uint32_t column) {
  if (!isCharacter(code)) while_fail(line, column, WHILE_BAD_CHARACTER, (long long)code);
  keepOutputUpTo(encodeUtf8(outputSpace(4), (uint32_t)code));
}
