// `read`, from standard input.
#pragma once

#include "codegen/runtime/errors.h"

static unsigned char inputBuffer[bufferBytes];
static uint32_t readLine; // the place of the `read` that is running
static uint32_t readColumn;

static void refillInput(struct Reader* reader) {
  flush(); // a prompt must show before we wait
  ssize_t count = 0;
  while ((count = read(STDIN_FILENO, inputBuffer, sizeof inputBuffer)) < 0)
    if (!shouldRetry(STDIN_FILENO, POLLIN))
      while_fail(readLine, readColumn, WHILE_CANNOT_READ, strerror(errno));
  reader->next = inputBuffer;
  reader->end = inputBuffer + count;
}

static struct Reader input = {NULL, NULL, undecided, refillInput};

__attribute__((noreturn, cold)) static void failRead(const struct InputField* field,
                                                     uint32_t bits) {
  char complaint[longestComplaint];
  complainOf(field, bits, complaint);
  while_fail(readLine, readColumn, "%s", complaint);
}

// Hands each digit of the next field to `take`. Returns whether the number is negative.
__attribute__((always_inline)) static inline bool
readDigits(TakeDigit* take, void* number, uint32_t bits, uint32_t line, uint32_t column) {
  readLine = line;
  readColumn = column;
  struct InputField field;
  if (!readField(&input, &field, take, number)) failRead(&field, bits);
  return field.isNegative;
}

int64_t while_read(uint32_t bits, uint32_t line, uint32_t column) {
  struct Magnitude magnitude = {0, (UINT64_C(1) << (bits - 1)) - 1};
  const bool negative = readDigits(takeDigit, &magnitude, bits, line, column);
  return (int64_t)(negative ? -magnitude.value : magnitude.value);
}
